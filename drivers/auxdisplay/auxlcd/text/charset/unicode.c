// SPDX-License-Identifier: GPL-2.0
/* Facts about characters that hold whatever the panel. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "tables.h"

#define COMBINING_VOICED	0x3099
#define COMBINING_SEMI_VOICED	0x309a
#define HALF_WIDTH_VOICED	0xff9e
#define HALF_WIDTH_SEMI_VOICED	0xff9f

/* Blocks that repeat another in the same order. */
#define HIRAGANA_FIRST		0x3041
#define HIRAGANA_LAST		0x3096
#define KATAKANA_FIRST		0x30a1
#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e

static const struct auxlcd_range auxlcd_zero_width[] = {
	{ 0x0080, 0x009f },	/* C1 controls */
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* accents */
	{ 0x0483, 0x0489 },	/* Cyrillic marks */
	{ 0x0591, 0x05bd },	/* Hebrew points */
	{ 0x05bf, 0x05bf },
	{ 0x05c1, 0x05c2 },
	{ 0x05c4, 0x05c5 },
	{ 0x05c7, 0x05c7 },
	{ 0x0610, 0x061a },	/* Arabic marks */
	{ 0x061c, 0x061c },
	{ 0x064b, 0x065f },
	{ 0x0670, 0x0670 },
	{ 0x0e31, 0x0e31 },	/* Thai vowels and tones */
	{ 0x0e34, 0x0e3a },
	{ 0x0e47, 0x0e4e },
	{ 0x180b, 0x180f },	/* Mongolian selectors */
	{ 0x1ab0, 0x1aff },	/* more accents */
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },	/* direction overrides */
	{ 0x2060, 0x206f },	/* word joiner, invisible operators, isolates */
	{ 0x20d0, 0x20ff },	/* marks for symbols */
	{ 0x2de0, 0x2dff },	/* combining Cyrillic letters */
	{ 0x302a, 0x302d },	/* ideographic tones */
	{ COMBINING_VOICED, COMBINING_SEMI_VOICED },
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* half marks */
	{ 0xfeff, 0xfeff },	/* byte order mark */
	{ 0xfff9, 0xfffb },	/* annotation controls */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe0fff },	/* tags, more variation selectors */
};

static const struct auxlcd_range auxlcd_east_asian[] = {
	{ 0x2e80, 0x9fff },	/* radicals, punctuation, kana, ideographs */
	{ 0xf900, 0xfaff },	/* compatibility ideographs */
	{ 0xfe30, 0xfe6f },	/* vertical and small forms */
	{ 0xff01, 0xff60 },	/* full-width forms */
	{ 0xffe0, 0xffe6 },
};

/**
 * auxlcd_char_is_zero_width() - whether a character takes no cell
 * @ch: any code point
 *
 * Return: true for combining marks and invisible characters beyond ASCII.
 */
bool auxlcd_char_is_zero_width(u32 ch)
{
	return auxlcd_ranges_contain(auxlcd_zero_width, ARRAY_SIZE(auxlcd_zero_width), ch);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_char_is_zero_width);

/* Whether readers expect @ch to be two cells wide, where the panel can do that. */
bool auxlcd_char_is_east_asian(u32 ch)
{
	return auxlcd_ranges_contain(auxlcd_east_asian, ARRAY_SIZE(auxlcd_east_asian), ch);
}

/**
 * auxlcd_char_compose() - join a character and the combining mark after it
 * @base: any code point; it may be the result of an earlier call
 * @mark: any code point
 *
 * Return: the one character that stands for both, or 0.
 */
u32 auxlcd_char_compose(u32 base, u32 mark)
{
	if (base > U16_MAX || mark > U16_MAX)
		return 0;

	return auxlcd_map_find(&auxlcd_compositions, AUXLCD_COMPOSITION(base, mark), 0);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_char_compose);

/* Another character that may be drawn for @ch, or 0. These can form a circle. */
u32 auxlcd_char_stand_in(u32 ch)
{
	if (ch >= HIRAGANA_FIRST && ch <= HIRAGANA_LAST)
		return ch - HIRAGANA_FIRST + KATAKANA_FIRST;
	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';

	return auxlcd_map_find(&auxlcd_stand_ins, ch, 0);
}

/* Whether a ? is the right way to draw @ch. */
bool auxlcd_char_is_question_mark(u32 ch)
{
	return ch == '?' || auxlcd_char_stand_in(ch) == '?';
}

/* @ch less one accent, or something plainer that hints at it, or 0. */
u32 auxlcd_char_base(u32 ch)
{
	return auxlcd_map_find(&auxlcd_bases, ch, 0);
}

/* The half-width mark that follows the base of a voiced kana; 0 for all else. */
u32 auxlcd_char_voicing_mark(u32 ch)
{
	u32 base;

	if (ch < HIRAGANA_FIRST)
		return 0;

	base = auxlcd_char_base(ch);
	if (auxlcd_char_compose(base, COMBINING_VOICED) == ch)
		return HALF_WIDTH_VOICED;
	if (auxlcd_char_compose(base, COMBINING_SEMI_VOICED) == ch)
		return HALF_WIDTH_SEMI_VOICED;

	return 0;
}
