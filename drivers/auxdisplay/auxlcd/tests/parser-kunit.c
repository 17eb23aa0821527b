// SPDX-License-Identifier: GPL-2.0
/* From bytes to the screen: examples, and properties of seeded streams. */

#include <linux/module.h>

#include "fixture.h"

struct terminal {
	struct auxlcd_screen screen;
	struct auxlcd_parser parser;
	struct auxlcd_cell cells[];
};

static struct terminal *terminal(struct kunit *test, const char *rom, unsigned int columns,
				 unsigned int rows)
{
	struct terminal *t = kunit_kzalloc(test, struct_size(t, cells, columns * rows), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, t);
	auxlcd_screen_init(&t->screen, t->cells, columns, rows);
	KUNIT_ASSERT_EQ(test, auxlcd_charset_get(&t->screen.charset, rom,
						 strstarts(rom, "st7920"), 16), 0);
	t->screen.decode = strcmp(rom, "ascii");
	return t;
}

static void type(struct terminal *t, struct auxlcd_parser *parser, const char *text)
{
	auxlcd_parse(parser, &t->screen, text, strlen(text));
}

struct example {
	const char *name;
	const char *input;
	const char *screen;
	const char *rom;
};

static const struct example examples[] = {
	{ "clips", "0123456789", "01234567|" },
	{ "newline blanks and wraps", "aaaa\nbbbb\nc\nd", "c|dbbb" },
	{ "full row and newline", "01234567\nx", "01234567|x" },
	{ "return", "abc\rX", "Xbc|" },
	{ "CR LF", "long row\e[Hone\r\ntwo\r\r\n", "one|two" },
	{ "CR, a command, LF", "one\r\e[LC\n", "|" },
	{ "tab", "a\tb", "a b|" },
	{ "backspace", "abc\b\bX", "aX|" },
	{ "backspace at the left", "abc\r\b", " bc|" },
	{ "backspace after a full row", "01234567\bX", "0123456X|" },
	{ "left after a full row", "01234567\e[LlX", "0123456X|" },
	{ "right", "a\e[Lr\e[Lrb", "a  b|" },
	{ "form feed", "a\nb\fc", "c|" },
	{ "2J goes home", "a\nb\e[2Jc", "c|" },
	{ "kill", "abcdef\e[Lx2;\e[LkX", "abX|" },
	{ "goto", "\e[Ly1x3;A\e[Lx0;B", "|B  A" },
	{ "goto, last one counts", "\e[Lx1y001x5;A", "|     A" },
	{ "goto, malformed", "a\e[Lx;b\e[Lxy1;c\e[Lx1z;d", "abcd|" },
	{ "goto, off the screen", "\e[Ly2;a\e[Lx8y0;b\e[Lx99999999999999;c", "|" },
	{ "goto, as long as may be", "\e[Lx00000000000000000002;a", "  a|" },
	{ "goto, too long", "\e[Lx000000000000000000002;a", ";a|" },
	{ "reinitialise", "a\nb\e[LIc", "c|" },
	{ "glyph codes", "\1\7␀", "␁␇␀|" },
	{ "newline ends an escape", "a\e[Lx1\nb", "a|b" },
	{ "ESC starts anew", "\e[Lx1\e[\e\e[Lx2;a", "  a|" },
	{ "unknown sequences", "\e[Lza\e[5nb\e(Bc\e7d\e[>1;2 qe\ecf", "abcdef|" },
	{ "text ends a broken sequence", "\e[1é\e\fä\e[3\x18o", "äo|" },
	{ "colours", "\e[1;38:5:1mB\e[0m\x0f!", "B!|" },
	{ "titles", "\e]0;é\aa\e]2;t\e\\b\ePq\e\\c\e]Rd\e]P1ff0000e", "abcde|" },
	{ "position", "\e[2;5Ha\e[;2fb\e[9;99Hc", " b|    a  c" },
	{ "moves", "\e[3Ca\e[Bb\e[3Dc\e[Ad\e[Ge\e[99Df", "f  d|  c b" },
	{ "erase in row", "abcdef\e[3G\e[1K\n012345\e[4G\e[K", "|012" },
	{ "erase before", "abc\ndef\e[2G\e[1J", "|  f" },
	{ "erase after", "abc\ndef\e[1;2H\e[J", "a|" },
	{ "erase after a full row", "01234567\e[K", "01234567|" },
	{ "wrap", "\e[?7h0123456789abcdefXY\e[?7l23456789", "XY234567|89abcdef" },
	{ "UTF-8", "21°C äöü", "21°C äöü|" },
	{ "ROM codes", "\362C\204\303", "°Cäﾃ|" },
	{ "overlong and surrogate", "\xe0\x81\x81\xed\xa0\x80", "áüüõ Ç|" },
	{ "zero width", "\357\273\277a\342\200\213b", "ab|" },
	{ "accents", "e\314\201q\314\201\r\314\210", "éq|" },
	{ "accent in the last column", "0123456e\314\201", "0123456é|" },
	{ "accent of a clipped letter", "0123456ee\314\201", "0123456e|" },
	{ "voiced kana", "ガカ\343\202\231x\e[5Gy", "ガガy|" },
	{ "voiced kana, halved", "ガガ\ra\e[4Gb", "aﾞｶb|" },
	{ "voiced kana, clipped", "0123456ガ", "0123456ｶ|" },
	{ "raw", "é~", "\357\277\275\357\277\275~|", "ascii" },
	{ "wide", "a中b\e[6Gc", "a 中bc|", "st7920-gb" },
	{ "wide, halved", "中文\ra\e[4Gb", "a  b|", "st7920-gb" },
	{ "wide, clipped", "0123456中", "0123456|", "st7920-big5" },
	{ "wide, wrapped", "\e[?7h0123456中", "0123456|中", "st7920-big5" },
};

static void example_name(const struct example *example, char *name)
{
	strscpy(name, example->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(example, examples, example_name);

static void examples_whole_and_bytewise(struct kunit *test)
{
	const struct example *example = test->param_value;
	struct terminal *whole = terminal(test, example->rom ?: "st7032-0d", 8, 2);
	struct terminal *split = terminal(test, example->rom ?: "st7032-0d", 8, 2);
	const char *byte;

	type(whole, &whole->parser, example->input);
	for (byte = example->input; *byte; byte++)
		auxlcd_parse(&split->parser, &split->screen, byte, 1);

	KUNIT_EXPECT_STREQ(test, screen_text(test, &whole->screen), example->screen);
	KUNIT_EXPECT_STREQ(test, screen_text(test, &split->screen), example->screen);
	auxlcd_charset_put(&whole->screen.charset);
	auxlcd_charset_put(&split->screen.charset);
}

static void glyph_definitions(struct kunit *test)
{
	struct terminal *t = terminal(test, "ascii", 8, 2);

	type(t, &t->parser, "\e[LG20102030405060708;\e[LG2fFe;\e[LG8ff;\e[LG;\e[LG3;");
	KUNIT_EXPECT_EQ(test, t->screen.defined, BIT(2));
	KUNIT_EXPECT_EQ(test, memcmp(t->screen.glyphs[2], "\xff\2\3\4\5\6\7\10", 8), 0);
	KUNIT_EXPECT_STREQ(test, screen_text(test, &t->screen), "|");
}

static void switches(struct kunit *test)
{
	struct terminal *t = terminal(test, "ascii", 8, 2);

	t->screen.flags = 0;
	type(t, &t->parser, "\e[LD\e[LB\e[LF\e[LN\e[L+\e[L*\e[?1;25;3;4;7h\e[LR");
	KUNIT_EXPECT_EQ(test, t->screen.flags, AUXLCD_REINIT - 1);
	KUNIT_EXPECT_EQ(test, t->screen.shift, AUXLCD_SHIFT_PERIOD - 1);
	type(t, &t->parser, "\e[Ld\e[Lf\e[Ln\e[L-\e[?25l\e[?7l\e[LL");
	KUNIT_EXPECT_EQ(test, t->screen.flags, AUXLCD_FLASH);
	KUNIT_EXPECT_EQ(test, t->screen.shift, 0);
}

static void writers_do_not_swallow_each_other(struct kunit *test)
{
	struct terminal *t = terminal(test, "st7032-0d", 8, 2);
	struct auxlcd_parser other = { };

	type(t, &other, "\e]0;endless");
	type(t, &t->parser, "a\xe2\x82");
	KUNIT_EXPECT_STREQ(test, screen_text(test, &t->screen), "aóé|");
	type(t, &other, "\a\x84z");
	type(t, &t->parser, "\xac!");
	KUNIT_EXPECT_STREQ(test, screen_text(test, &t->screen), "a€ äz!|");

	type(t, &t->parser, "\xc3");
	type(t, &other, "\fnew text");
	type(t, &t->parser, "\xa9");
	KUNIT_EXPECT_STREQ(test, screen_text(test, &t->screen), "new text|");
}

static void expect_whole_pairs(struct kunit *test, const struct auxlcd_screen *screen, u32 seed)
{
	const struct auxlcd_cell *cell = screen->cells;
	unsigned int i, x;

	for (i = 0; i < auxlcd_screen_size(screen); i++, cell++) {
		x = i % screen->columns;
		if (cell->kind == AUXLCD_CELL_TAIL)
			KUNIT_ASSERT_TRUE_MSG(test, x && cell[-1].kind == AUXLCD_CELL_TEXT &&
					      cell[-1].wide == cell->wide, "seed %u", seed);
		else if (cell->wide)
			KUNIT_ASSERT_TRUE_MSG(test, x % 2 == 0 && cell[1].kind == AUXLCD_CELL_TAIL,
					      "seed %u", seed);
	}
}

static void any_split_gives_the_same_screen(struct kunit *test)
{
	static const struct { const char *rom; u8 columns, rows; } panels[] = {
		{ "st7032-0d", 16, 2 }, { "hd44780-a00", 1, 1 }, { "hd44780-a02", 3, 1 },
		{ "st7066u-0b", 40, 4 }, { "st7920-gb", 16, 4 }, { "st7920-big5", 2, 2 },
		{ "ascii", 20, 4 },
	};
	struct terminal *whole, *split;
	size_t done, len, size;
	struct rnd_state random;
	u32 panel, columns, seed;
	u8 stream[200];

	for (panel = 0; panel < ARRAY_SIZE(panels); panel++) {
		columns = panels[panel].columns;
		whole = terminal(test, panels[panel].rom, columns, panels[panel].rows);
		split = terminal(test, panels[panel].rom, columns, panels[panel].rows);
		size = auxlcd_screen_size(&whole->screen) * sizeof(*whole->cells);

		for (seed = 0; seed < 500; seed++) {
			prandom_seed_state(&random, seed);
			random_stream(&random, stream, sizeof(stream));
			auxlcd_parse(&whole->parser, &whole->screen, stream, sizeof(stream));
			for (done = 0; done < sizeof(stream); done += len) {
				len = min_t(size_t, pick(&random, 5), sizeof(stream) - done);
				auxlcd_parse(&split->parser, &split->screen, stream + done, len);
				expect_whole_pairs(test, &split->screen, seed);
			}
			KUNIT_ASSERT_EQ_MSG(test, memcmp(whole->cells, split->cells, size), 0,
					    "%s, seed %u", panels[panel].rom, seed);
			KUNIT_ASSERT_EQ(test, whole->screen.cursor.x, split->screen.cursor.x);
			KUNIT_ASSERT_EQ(test, whole->screen.cursor.y, split->screen.cursor.y);
		}
		auxlcd_charset_put(&whole->screen.charset);
		auxlcd_charset_put(&split->screen.charset);
	}
}

static void a_newline_ends_any_noise(struct kunit *test)
{
	struct terminal *t = terminal(test, "st7032-0d", 16, 2);
	struct rnd_state random;
	u8 noise[256];
	u32 seed;

	for (seed = 0; seed < 1000; seed++) {
		prandom_seed_state(&random, seed);
		prandom_bytes_state(&random, noise, sizeof(noise));
		auxlcd_parse(&t->parser, &t->screen, noise, sizeof(noise));
		expect_whole_pairs(test, &t->screen, seed);
		type(t, &t->parser, "\n\fOK");
		KUNIT_ASSERT_STREQ_MSG(test, screen_text(test, &t->screen), "OK|", "seed %u", seed);
	}
}

static struct kunit_case auxlcd_parser_cases[] = {
	KUNIT_CASE_PARAM(examples_whole_and_bytewise, example_gen_params),
	KUNIT_CASE(glyph_definitions),
	KUNIT_CASE(switches),
	KUNIT_CASE(writers_do_not_swallow_each_other),
	KUNIT_CASE(any_split_gives_the_same_screen),
	KUNIT_CASE(a_newline_ends_any_noise),
	{ }
};

static struct kunit_suite auxlcd_parser_suite = {
	.name = "auxlcd-parser",
	.test_cases = auxlcd_parser_cases,
};

kunit_test_suite(auxlcd_parser_suite);

MODULE_DESCRIPTION("KUnit tests of auxlcd's parser and screen");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_IMPORT_NS("AUXLCD");
