// SPDX-License-Identifier: GPL-2.0
/* lcdctl scroll */

#include <limits.h>
#include <stdlib.h>
#include <sys/param.h>

#include "cli/command.h"

#define DEFAULT_DELAY_MS	300
#define MAX_DELAY_MS		3600000
#define MAX_CHARS		65536
#define GAP			3	/* cells between the end and the next start */

/* All the lines as one, with a space between them. It is clean and from malloc(). */
static wchar_t *read_marquee(const struct display *lcd, struct reader *reader)
{
	static wchar_t joined[MAX_CHARS + 2];
	const wchar_t *line;
	size_t len = 0;

	while ((line = reader_line(reader))) {
		while (is_blank(*line))
			line++;
		if (len + wcslen(line) > MAX_CHARS)
			reader_fail(reader, "a marquee has at most %d characters", MAX_CHARS);
		if (len && *line)
			joined[len++] = ' ';
		len = wcpcpy(joined + len, line) - joined;
	}
	return text_clean(lcd, joined);
}

static void show_from(struct display *lcd, const struct field *field, const wchar_t *text)
{
	struct frame frame;

	frame_begin(&frame, lcd);
	frame_row(&frame, field, 0, text);
	frame_send(&frame);
}

static int run_scroll(const struct args *args)
{
	int delay_ms = args_int(args, OPT_DELAY, 1, MAX_DELAY_MS, DEFAULT_DELAY_MS);
	int rounds = args_int(args, OPT_COUNT, 1, INT_MAX, 0);
	struct reader *reader;
	wchar_t *text, *loop;
	size_t len, period;
	struct display lcd;
	struct field field;
	int cells;

	display_find(&lcd, args->option[OPT_DISPLAY]);
	field = args_field(args, &lcd);
	reader = args_text(args);
	text = read_marquee(&lcd, reader);
	if (!*text)
		die("%s is empty", reader_name(reader));
	reader_close(reader);

	/* Two rounds in a row, so that every step is a part of one string. */
	len = wcslen(text);
	cells = text_fit(&lcd, text, field.column, INT_MAX).cells;
	period = len + MAX(GAP, field.width - cells);
	loop = allocated(calloc(2 * period + 1, sizeof(*loop)));
	wmemset(loop, ' ', 2 * period);
	wmemcpy(loop, text, len);
	wmemcpy(loop + period, text, len);

	lcd.patient = true;
	do {
		for (size_t at = 0; at < period; at += text_step(loop + at)) {
			show_from(&lcd, &field, loop + at);
			sleep_ms(delay_ms);
		}
	} while (!rounds || --rounds);
	show_from(&lcd, &field, text);

	free(loop);
	free(text);
	return display_close(&lcd);
}

const struct command scroll_command = {
	.name = "scroll",
	.operands = "[TEXT...]",
	.summary = "Run text through one row, as a marquee",
	.details = "It runs until interrupted, or for --count rounds. Other rows stay free.\n\n"
		   "Examples:\n"
		   "  lcdctl scroll --row 1 'Next train to Brighton at 10:42'\n"
		   "  uptime | lcdctl scroll --count 2 --delay 200\n",
	.options = OPTS_PLACE | OPTS_INPUT | OPT(DELAY) | OPT(COUNT),
	.max_operands = ANY_NUMBER,
	.run = run_scroll,
};
