// SPDX-License-Identifier: GPL-2.0
/* Text as a given display takes it, and the cells that it needs there. */

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "display/text.h"

#define ASCII_DEL	0x7f
#define LAST_C1		0x9f
#define SOFT_HYPHEN	0xad
#define LAST_BMP	0xffff
#define LAST_UNICODE	0x10ffff
#define FIRST_KANA	0x3041
#define LAST_KANA	0x30ff

/* The driver joins no more accents than this to a letter. */
#define MAX_MARKS	2
/* The most ASCII that stands for one character, as "EUR" does for the euro sign. */
#define MAX_SPELLING	8

static bool is_voicing_mark(wchar_t ch)
{
	return ch == 0x3099 || ch == 0x309a;
}

static bool is_mark(wchar_t ch)
{
	return (ch >= 0x300 && ch <= 0x36f) || is_voicing_mark(ch);
}

static bool is_invisible(wchar_t ch)
{
	return !wcwidth(ch) || ch == SOFT_HYPHEN || (ch >= 0x1f3fb && ch <= 0x1f3ff);
}

static bool is_slot(wchar_t ch)
{
	return ch >= SLOT_CHAR && ch < SLOT_CHAR + SLOTS;
}

/* An unknown ROM can be trusted with ASCII alone. Return the end of what was put at @out. */
static wchar_t *spell_in_ascii(const struct display *lcd, wchar_t ch, wchar_t *out)
{
	char ascii[MAX_SPELLING + 1] = "?", *in = (char *)&ch, *end = ascii;
	size_t left = sizeof(ch), room = MAX_SPELLING;
	static iconv_t converter;

	if (!converter) {
		converter = iconv_open("ASCII//TRANSLIT", "WCHAR_T");
		notice("%s is raw, so it gets ASCII; name its ROM, as in 'lcdctl set charset=%s'",
		       lcd->name, display_is(lcd, "hd44780") ? "hd44780-a00" :
				  display_is(lcd, "st7032") ? "st7032-0d" : "st7920");
	}
	if (converter != (iconv_t)-1)
		iconv(converter, &in, &left, &end, &room);
	for (const char *letter = ascii; *letter; letter++)
		*out++ = *letter;
	return out;
}

/*
 * A copy of @text, from malloc(), in which nothing can act as a command, and in
 * which all takes a cell but the accents that the driver joins to their letter.
 */
wchar_t *text_clean(const struct display *lcd, const wchar_t *text)
{
	wchar_t *clean = allocated(calloc(wcslen(text) * MAX_SPELLING + 1, sizeof(*clean)));
	bool raw = display_is_raw(lcd);
	int marks = MAX_MARKS;
	wchar_t *out = clean;

	for (; *text; text++) {
		if (is_mark(*text) || is_invisible(*text)) {
			if (!raw && is_mark(*text) && marks++ < MAX_MARKS)
				*out++ = *text;
			continue;
		}
		marks = 0;
		if (is_blank(*text))
			*out++ = ' ';
		else if (*text < ' ' || (*text >= ASCII_DEL && *text <= LAST_C1) ||
			 *text > LAST_UNICODE)
			*out++ = '?';
		else if (raw && *text > ASCII_DEL && !is_slot(*text))
			out = spell_in_ascii(lcd, *text, out);
		else
			*out++ = *text;
	}
	return clean;
}

/* The length of the first character with its accents. */
size_t text_step(const wchar_t *text)
{
	size_t len = 1;

	while (is_mark(text[len]))
		len++;
	return len;
}

static bool is_wide(const struct display *lcd, wchar_t ch)
{
	if (ch >= WIDE_SLOT_CHAR && ch < WIDE_SLOT_CHAR + WIDE_SLOTS)
		return display_is(lcd, "st7920");
	return starts_with(lcd->charset, "st7920-") && ch <= LAST_BMP && wcwidth(ch) == 2;
}

/* The ROMs that have kana write a voiced one as its base and a mark. */
static bool is_voiced(const struct display *lcd, const wchar_t *text)
{
	static const wchar_t katakana[] = L"ガギグゲゴザジズゼゾダヂヅデド";
	static const wchar_t more[] = L"バビブベボパピプペポヴヷヸヹヺ";
	wchar_t ch = *text < L'ァ' ? *text - L'ぁ' + L'ァ' : *text;

	if (*text < FIRST_KANA || *text > LAST_KANA ||
	    (strcmp(lcd->charset, "st7032-0d") && strcmp(lcd->charset, "hd44780-a00")))
		return false;
	return is_voicing_mark(text[1]) || wcschr(katakana, ch) || wcschr(more, ch);
}

/* As much of a clean @text as fits in @width cells from @column on. */
struct span text_fit(const struct display *lcd, const wchar_t *text, int column, int width)
{
	struct span span = { };

	while (text[span.len]) {
		const wchar_t *next = text + span.len;
		bool wide = is_wide(lcd, *next);
		int cells = wide ? 2 + (column + span.cells) % 2 : 1 + is_voiced(lcd, next);

		if (span.cells + cells > width)
			break;
		span.len += text_step(next);
		span.cells += cells;
		span.wide |= wide;
	}
	return span;
}

/* UTF-8, whatever the locale. Glyphs go as their codes, which every charset takes. */
void text_encode(FILE *out, const wchar_t *text)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };

	for (; *text; text++) {
		unsigned int ch = is_slot(*text) ? *text - SLOT_CHAR : *text;
		int more = (ch > 0x7f) + (ch > 0x7ff) + (ch > LAST_BMP);

		fputc(leads[more] | ch >> 6 * more, out);
		while (more--)
			fputc(0x80 | (ch >> 6 * more & 0x3f), out);
	}
}
