// SPDX-License-Identifier: GPL-2.0
/* The cells that clean text needs on a given display, and its bytes. */

#include <string.h>

#include <utf8proc.h>

#include "display/text.h"

#define LAST_BMP	0xffff
#define FIRST_KANA	0x3041
#define LAST_KANA	0x30fa

static bool is_wide(const struct display *lcd, wchar_t ch)
{
	if (ch >= WIDE_SLOT_CHAR && ch < WIDE_SLOT_CHAR + WIDE_SLOTS)
		return display_is(lcd, "st7920");
	return starts_with(lcd->charset, "st7920-") && ch <= LAST_BMP &&
	       utf8proc_charwidth(ch) == 2;
}

/* The ROMs that have kana write a voiced one as its base and a mark. */
static bool is_voiced(const struct display *lcd, wchar_t ch)
{
	utf8proc_int32_t parts[2];

	return ch >= FIRST_KANA && ch <= LAST_KANA &&
	       (!strcmp(lcd->charset, "st7032-0d") || !strcmp(lcd->charset, "hd44780-a00")) &&
	       utf8proc_decompose_char(ch, parts, ARRAY_SIZE(parts), UTF8PROC_DECOMPOSE, NULL) == 2;
}

/* As much of a clean @text as fits in @width cells from @column on. */
struct span text_fit(const struct display *lcd, const wchar_t *text, int column, int width)
{
	struct span span = { };

	while (text[span.len]) {
		wchar_t next = text[span.len];
		bool wide = is_wide(lcd, next);
		int cells = wide ? 2 + (column + span.cells) % 2 : 1 + is_voiced(lcd, next);

		if (span.cells + cells > width)
			break;
		span.len++;
		span.cells += cells;
		span.wide |= wide;
	}
	return span;
}

/* UTF-8, whatever the locale. Glyphs go as their codes, which every charset takes. */
void text_encode(FILE *out, const wchar_t *text)
{
	utf8proc_uint8_t bytes[4];

	for (; *text; text++) {
		if (*text >= SLOT_CHAR && *text < SLOT_CHAR + SLOTS)
			fputc(*text - SLOT_CHAR, out);
		else
			fwrite(bytes, 1, utf8proc_encode_char(*text, bytes), out);
	}
}
