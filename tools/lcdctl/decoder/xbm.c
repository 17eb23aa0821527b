// SPDX-License-Identifier: GPL-2.0
/*
 * XBM is C, and people edit it: they add "const" and PROGMEM for an Arduino, or
 * comments, or join its lines. GdkPixbuf reads only the layout that X11 wrote, takes
 * any hex digit in a comment for dots, and allocates before it tells the size.
 */

#include <string.h>

#include "decoder/decoder.h"

#define COMMENT	"(?s)/\\*.*?\\*/|//[^\\r\\n]*"

/* What the parentheses of @pattern match in @text. */
static char *find(const char *text, const char *pattern, const char *what)
{
	g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;

	if (!g_regex_match(regex, text, 0, &match))
		refuse("the XBM file has no %s", what);
	return g_match_info_fetch(match, 1);
}

static guint64 find_size(const char *text, const char *name)
{
	g_autofree char *pattern = g_strdup_printf("(?i)#define\\s+\\S*%s\\s+(\\d+)\\s", name);
	g_autofree char *digits = find(text, pattern, name);

	return g_ascii_strtoull(digits, NULL, 10);
}

/* Return how many numbers the list has, or refuse it. */
static guint64 count_numbers(const char *list)
{
	guint64 count = 0;
	size_t digits;

	while (*(list += strspn(list, ", \t\r\n"))) {
		digits = g_ascii_strncasecmp(list, "0x", 2) ? 0 :
			 strspn(list + 2, "0123456789abcdefABCDEF");
		if (!digits || digits > 2)
			refuse("the XBM file has '%.*s' where a number like 0x1f belongs",
			       (int)MIN(strcspn(list, ", \t\r\n"), 20), list);
		list += 2 + digits;
		count++;
	}
	return count;
}

/* The same picture as X11 would have written it, from g_malloc(). */
char *xbm_tidy(const char *text)
{
	g_autoptr(GRegex) comment = g_regex_new(COMMENT, G_REGEX_RAW, 0, NULL);
	g_autofree char *code = g_regex_replace_literal(comment, text, -1, 0, " ", 0, NULL);
	guint64 width = find_size(code ?: "", "width"), height = find_size(code, "height");
	guint64 count, wanted = (width + 7) / 8 * height;
	g_autofree char *list = NULL;

	check_size(width, height);
	list = find(code, "\\{([^}]*+)\\}", "list of numbers in braces");
	count = count_numbers(list);
	if (count != wanted)
		refuse("the XBM file has %d numbers, but %dx%d dots take %d", (int)count,
		       (int)width, (int)height, (int)wanted);
	return g_strdup_printf("#define x_width %d\n#define x_height %d\n"
			       "static char x_bits[] = {\n%s};\n", (int)width, (int)height,
			       g_strdelimit(list, "\r", ' '));
}
