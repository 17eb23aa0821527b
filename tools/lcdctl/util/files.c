// SPDX-License-Identifier: GPL-2.0
/* Whole files, and failures that the caller may want to outlive. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/files.h"

#define MAX_FILE_SIZE	(1024 * 1024)

static char *message;

bool fail(const char *format, ...)
{
	int error = errno;
	va_list list;
	char *text;

	va_start(list, format);
	if (vasprintf(&text, format, list) < 0)
		text = NULL;
	va_end(list);
	free(message);
	message = allocated(text);
	errno = error;
	return false;
}

const char *failure(void)
{
	return message;
}

/* The file with a NUL after it, to be freed. */
char *load_file(const char *path, size_t *size)
{
	FILE *file = fopen(path, "re");
	char *text;
	int error;

	if (!file) {
		fail("cannot read %s: %m", path);
		return NULL;
	}
	text = allocated(malloc(MAX_FILE_SIZE + 1));
	*size = fread(text, 1, MAX_FILE_SIZE + 1, file);
	error = ferror(file) ? errno : 0;
	fclose(file);
	if (error || *size > MAX_FILE_SIZE) {
		free(text);
		errno = error ?: EFBIG;
		fail("cannot read %s: %m", path);
		return NULL;
	}
	text[*size] = '\0';
	return allocated(realloc(text, *size + 1));
}

static bool write_all(int fd, const char *text, size_t size)
{
	for (ssize_t written; size; text += written, size -= written) {
		written = write(fd, text, size);
		if (written < 0)
			return false;
	}
	return true;
}

/* Whenever the power fails, the file is either the old one or the new one. */
bool replace_file(const char *path, const char *text, size_t size)
{
	char real[PATH_MAX], draft[PATH_MAX + 16];
	struct stat old = { .st_mode = 0644 };
	int fd, error;

	if (!realpath(path, real))
		print_to(real, sizeof(real), "%s", path);
	stat(real, &old);
	print_to(draft, sizeof(draft), "%s.XXXXXX", real);
	fd = mkostemp(draft, O_CLOEXEC);
	if (fd < 0)
		return fail("cannot write %s: %m", path);

	/* On FAT this fails, and all files have one mode. */
	fchmod(fd, old.st_mode & 0777);
	error = write_all(fd, text, size) && !fsync(fd) && !rename(draft, real) ? 0 : errno;
	close(fd);
	if (error) {
		unlink(draft);
		errno = error;
		return fail("cannot write %s: %m", path);
	}

	fd = open(dirname(real), O_RDONLY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	return true;
}

/* One write to a file of the kernel's. */
bool store_file(const char *text, const char *format, ...)
{
	char path[PATH_MAX];
	va_list list;
	int fd, error;

	va_start(list, format);
	vsnprintf(path, sizeof(path), format, list);
	va_end(list);

	fd = open(path, O_WRONLY | O_CLOEXEC);
	error = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;
	if (fd >= 0)
		close(fd);
	errno = error;
	return !error || fail("cannot write to %s: %m", path);
}

size_t mark_length(const char *text)
{
	return starts_with(text, "\xef\xbb\xbf") ? 3 : 0;
}

const char *line_ending(const char *text)
{
	const char *end = strchr(text, '\n');

	return end && end > text && end[-1] == '\r' ? "\r\n" : "\n";
}
