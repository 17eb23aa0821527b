// SPDX-License-Identifier: GPL-2.0
/*
 * The ST7920's 16x16 characters. The kernel's code pages 936 and 950 extend
 * the standards that the ROMs follow, so their answers have to be filtered.
 */

#include <linux/errno.h>
#include <linux/nls.h>

#include "tables.h"

static int auxlcd_wide_code(const struct auxlcd_charset *charset, u32 ch)
{
	const struct auxlcd_encoding *encoding = charset->rom->encoding;
	u8 bytes[NLS_MAX_CHARSET_SIZE];
	u16 code;

	/* The panel's own glyphs have the codes 0, 2, 4 and 6. */
	if (!charset->rom->small && ch - AUXLCD_WIDE_GLYPH_BASE < AUXLCD_WIDE_GLYPHS)
		return (ch - AUXLCD_WIDE_GLYPH_BASE) * 2;

	if (!charset->nls || ch > MAX_WCHAR_T ||
	    charset->nls->uni2char(ch, bytes, sizeof(bytes)) != 2)
		return -ENOENT;

	code = bytes[0] << 8 | bytes[1];
	if (bytes[1] < encoding->min_trail ||
	    !auxlcd_ranges_contain(encoding->ranges, encoding->nr_ranges, code))
		return -ENOENT;

	return code;
}

/* If the panel has @ch as a wide character, fill in @shape and return true. */
bool auxlcd_wide_shape(const struct auxlcd_charset *charset, u32 ch, struct auxlcd_shape *shape)
{
	int code = auxlcd_wide_code(charset, ch);

	if (code < 0)
		return false;

	*shape = (struct auxlcd_shape){ .code = code, .wide = true };
	return true;
}
