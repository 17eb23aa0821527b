// SPDX-License-Identifier: GPL-2.0
/* A Raspberry Pi's config.txt. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/boot.h"
#include "util/util.h"

/* Where config.txt is, or NULL if this is no Raspberry Pi. */
const char *boot_directory(void)
{
	if (exists("/boot/firmware/config.txt"))
		return "/boot/firmware";
	return exists("/boot/config.txt") ? "/boot" : NULL;
}

/* Count the lines that start with @prefix, and give the last. */
int boot_find(const char *prefix, char line[BOOT_LINE_SIZE])
{
	char path[PATH_MAX], *text = NULL, *start;
	size_t size = 0;
	int count = 0;
	FILE *file;

	if (!boot_directory())
		return 0;
	print_to(path, sizeof(path), "%s/config.txt", boot_directory());
	file = fopen(path, "re");
	if (!file)
		return 0;

	while (getline(&text, &size, file) >= 0) {
		start = text + strspn(text, " \t");
		if (!starts_with(start, prefix))
			continue;
		print_to(line, BOOT_LINE_SIZE, "%.*s", (int)strcspn(start, " \t\r\n"), start);
		count++;
	}
	free(text);
	fclose(file);
	return count;
}
