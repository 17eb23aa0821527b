// SPDX-License-Identifier: GPL-2.0
/* What lcdctl-decoder tells lcdctl: a picture, or why there is none. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "decoder/decoder.h"

#define MAX_MEGAPIXELS	500
#define MAX_SIDE	65535

static struct decoded result;

static __noreturn void send_result(void)
{
	/* lcdctl reads only when it can write no more. */
	close(STDIN_FILENO);
	fwrite(&result, sizeof(result), 1, stdout);
	exit(EXIT_SUCCESS);
}

void refuse(const char *format, ...)
{
	va_list list;

	va_start(list, format);
	vsnprintf(result.error, sizeof(result.error), format, list);
	va_end(list);
	send_result();
}

void answer(const struct picture *picture, bool shrunk)
{
	result.picture = *picture;
	result.shrunk = shrunk;
	send_result();
}

/* For the size in a header, before anything is allocated for it. */
void check_size(guint64 width, guint64 height)
{
	if (!width || !height)
		refuse("the picture has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000)
		refuse("%llux%llu pixels are too many; the limit is %d megapixels, and %d a side",
		       (unsigned long long)width, (unsigned long long)height, MAX_MEGAPIXELS,
		       MAX_SIDE);
}
