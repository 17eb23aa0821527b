// SPDX-License-Identifier: GPL-2.0
/* lcdctl print and lcdctl clear */

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "cli/command.h"

/* The rows of a field. */
struct page {
	struct display *lcd;
	struct field field;
	bool wrap, follow;
	bool whole_screen;
	bool whole_field;	/* rows that the text does not reach are blanked */
	wchar_t **rows;
	int count;
	bool cut_right, cut_below;
};

static void add_row(struct page *page, const wchar_t *text, size_t len)
{
	wchar_t *row;

	if (page->count == page->field.height && !page->follow) {
		page->cut_below |= len > 0;
		return;
	}
	if (page->count == page->field.height) {
		free(page->rows[0]);
		memmove(page->rows, page->rows + 1, --page->count * sizeof(*page->rows));
	}
	while (len && text[len - 1] == ' ')
		len--;
	row = allocated(calloc(len + 1, sizeof(*row)));
	page->rows[page->count++] = wmemcpy(row, text, len);
}

/* Where to break @text, of which @fits characters fit: between words if it can be done. */
static size_t break_at(const wchar_t *text, size_t fits)
{
	size_t indent = wcsspn(text, L" ");

	for (size_t len = fits; len > indent; len--)
		if (text[len] == ' ' ||
		    (len > 1 && text[len - 1] == '-' && iswalpha(text[len - 2])))
			return len;
	return fits ?: text_step(text);
}

static void add_line(struct page *page, const wchar_t *line)
{
	wchar_t *clean = text_clean(page->lcd, line);
	const wchar_t *rest = clean;
	size_t fits, len;

	if (page->field.align != ALIGN_LEFT)
		rest += wcsspn(rest, L" ");
	do {
		fits = text_fit(page->lcd, rest, page->field.column, page->field.width).len;
		len = !rest[fits] ? fits : page->wrap ? break_at(rest, fits) : wcslen(rest);
		page->cut_right |= len > fits && page->count < page->field.height;
		add_row(page, rest, len);
		rest += len + wcsspn(rest + len, L" ");
	} while (*rest);
	free(clean);
}

static void show_page(const struct page *page)
{
	int count = page->count;
	struct frame frame;

	while (count > 1 && !*page->rows[count - 1])
		count--;

	frame_begin(&frame, page->lcd);
	if (page->whole_screen)
		fputc('\f', frame.out);
	/* Blank rows first, so that the cursor ends up after the text. */
	for (int row = count; row < (page->whole_field ? page->field.height : 1); row++)
		frame_row(&frame, &page->field, row, L"");
	for (int row = 0; row < count; row++)
		frame_row(&frame, &page->field, row, page->rows[row]);
	frame_send(&frame);
}

static void print_text(const struct args *args, struct display *lcd, struct reader *reader)
{
	const char *const *option = args->option;
	bool placed = option[OPT_ROW] || option[OPT_COLUMN] || option[OPT_WIDTH];
	struct page page = {
		.lcd = lcd,
		.field = args_field(args, lcd),
		.wrap = option[OPT_WRAP],
		.follow = option[OPT_FOLLOW],
		.whole_screen = !placed && !option[OPT_HEIGHT],
		.whole_field = option[OPT_HEIGHT],
		.rows = allocated(calloc(lcd->rows, sizeof(*page.rows))),
	};
	const wchar_t *line;

	if (page.follow && placed && !option[OPT_HEIGHT])
		page.field.height = 1;
	lcd->patient = page.follow;
	if (page.follow)
		reader_forgive(reader);

	while (!page.cut_below && (line = reader_line(reader))) {
		add_line(&page, line);
		if (page.follow)
			show_page(&page);
	}
	if (!page.follow)
		show_page(&page);
	if (!page.count && !args->count)
		notice("%s is empty", reader_name(reader));

	if (!page.follow && (page.cut_right || page.cut_below))
		notice("the text was cut to fit %dx%d cells%s", page.field.width, page.field.height,
		       page.cut_below ? "" : "; see --wrap and 'lcdctl scroll'");
	while (page.count)
		free(page.rows[--page.count]);
	free(page.rows);
}

static bool is_octal(wint_t ch)
{
	return ch >= '0' && ch <= '7';
}

/* Up to three digits, as in printf(1). */
static int read_octal(struct reader *reader)
{
	int value = 0;

	for (int i = 0; i < 3 && is_octal(reader_peek(reader)); i++)
		value = 8 * value + reader_char(reader) - '0';
	if (value > UCHAR_MAX)
		reader_fail(reader, "\\%o is more than a byte", value);
	return value;
}

/* The byte that a backslash and what follows it stand for. */
static int read_escape(struct reader *reader)
{
	static const wchar_t letters[] = L"\\befnrt";
	static const char bytes[] = "\\\b\033\f\n\r\t";
	wchar_t digits[3] = { };
	const wchar_t *letter;

	if (is_octal(reader_peek(reader)))
		return read_octal(reader);

	digits[0] = reader_char(reader);
	letter = wmemchr(letters, digits[0], wcslen(letters));
	if (letter)
		return bytes[letter - letters];
	if (digits[0] == 'x') {
		digits[0] = reader_char(reader);
		digits[1] = reader_char(reader);
		if (iswxdigit(digits[0]) && iswxdigit(digits[1]))
			return wcstol(digits, NULL, 16);
	}
	reader_fail(reader, "after a backslash comes one of \\ b e f n r t, octal digits, or xHH");
}

/* Put one character, or what its escape stands for. */
static void put_escaped(struct frame *frame, struct reader *reader, wchar_t ch)
{
	const wchar_t text[] = { ch, 0 };
	wchar_t *clean;

	if (ch == '\\' || ch < ' ') {
		fputc(ch == '\\' ? read_escape(reader) : (int)ch, frame->out);
	} else if (display_is_raw(frame->lcd)) {
		clean = text_clean(frame->lcd, text);
		text_encode(frame->out, clean);
		free(clean);
	} else {
		text_encode(frame->out, text);
	}
}

static void print_escapes(const struct args *args, struct display *lcd, struct reader *reader)
{
	struct field field = args_field(args, lcd);
	struct frame frame;
	wint_t ch;

	frame_begin(&frame, lcd);
	if (args->option[OPT_ROW] || args->option[OPT_COLUMN])
		fprintf(frame.out, "\033[Lx%dy%d;", field.column, field.row);
	while ((ch = reader_char(reader)) != WEOF) {
		if (ftell(frame.out) >= ATOMIC_WRITE) {
			frame_send_briefly(&frame);
			frame_begin(&frame, lcd);
		}
		put_escaped(&frame, reader, ch);
	}
	frame_send(&frame);
}

static int run_print(const struct args *args)
{
	bool escapes = args->option[OPT_ESCAPES];
	struct reader *reader;
	struct display lcd;

	if (escapes)
		args_allow(args, OPT(ESCAPES) | OPT(ROW) | OPT(COLUMN) | OPT(LINES) | OPTS_INPUT,
			   "--escapes");
	display_find(&lcd, args->option[OPT_DISPLAY]);
	reader = args_text(args);
	(escapes ? print_escapes : print_text)(args, &lcd, reader);
	reader_close(reader);
	return display_close(&lcd);
}

const struct command print_command = {
	.name = "print",
	.operands = "[TEXT...]",
	.summary = "Show text from the arguments, a file or a pipe",
	.details = "The text replaces the screen; with a place, only the rows that it takes.\n"
		   "Control characters show as '?' unless --escapes is given.\n\n"
		   "Examples:\n"
		   "  lcdctl print Hello, world\n"
		   "  lcdctl print --lines --align center 'Kitchen' '21.5°C'\n"
		   "  date +%T | lcdctl print --row 1 --align right\n"
		   "  lcdctl print --wrap --file note.txt\n"
		   "  journalctl -f -o cat | lcdctl print --follow\n"
		   "  lcdctl print --escapes '\\fOne\\nTwo\\e[LB'\n",
	.options = OPTS_PLACE | OPTS_INPUT | OPT(HEIGHT) | OPT(ALIGN) | OPT(WRAP) | OPT(LINES) |
		   OPT(FOLLOW) | OPT(ESCAPES),
	.max_operands = ANY_NUMBER,
	.run = run_print,
};

static int run_clear(const struct args *args)
{
	struct display lcd;
	struct frame frame;

	display_find(&lcd, args->option[OPT_DISPLAY]);
	frame_begin(&frame, &lcd);
	fputc('\f', frame.out);
	frame_send(&frame);
	return display_close(&lcd);
}

const struct command clear_command = {
	.name = "clear",
	.summary = "Remove all text",
	.details = "Examples:\n"
		   "  lcdctl clear\n"
		   "  lcdctl print --row 1 ''       # one row only\n",
	.run = run_clear,
};
