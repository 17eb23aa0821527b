/* SPDX-License-Identifier: GPL-2.0 */
/* Commands and their options. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include "display/display.h"
#include "display/frame.h"
#include "input/reader.h"
#include "util/util.h"

enum option_id {
	OPT_ROW, OPT_COLUMN, OPT_WIDTH, OPT_HEIGHT, OPT_ALIGN, OPT_WRAP, OPT_LINES, OPT_FOLLOW,
	OPT_ESCAPES, OPT_FILE, OPT_ENCODING, OPT_DELAY, OPT_COUNT, OPT_LABEL, OPT_MIN, OPT_MAX,
	OPT_PAGE, OPT_IF_LONG, OPT_THRESHOLD,
	OPT_WIDE, OPT_FREE, OPT_INVERT, OPT_KEEP_TEXT, OPT_OFF, OPT_BUS, OPT_JSON,
	OPT_ADDRESS, OPT_BACKLIGHT_ADDRESS, OPT_PANEL, OPT_SUPPLY, OPT_ROM, OPT_SIZE, OPT_CONTRAST,
	OPT_SAVE, OPT_NO_SAVE, OPT_SAVED,
	OPT_DISPLAY, OPT_QUIET, OPT_HELP, OPT_VERSION,
	OPTIONS
};

#define OPT(name)	(1ULL << OPT_##name)
#define OPTS_PLACE	(OPT(ROW) | OPT(COLUMN) | OPT(WIDTH))
#define OPTS_INPUT	(OPT(ENCODING) | OPT(FILE))
#define OPTS_COMMON	(OPT(DISPLAY) | OPT(QUIET) | OPT(HELP))

/* A command line. An option is NULL if it was not given. */
struct args {
	const char *option[OPTIONS];
	char **operands;
	int count;
	const char *line_number;	/* of "--line 1", which probably meant --row */
};

#define ANY_NUMBER	(-1)

struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *details;	/* for --help: more about it, and examples */
	unsigned long long options;
	int max_operands;
	int (*run)(const struct args *args);
};

extern const struct command bar_command, big_command, clear_command, doctor_command,
	glyph_command, icon_command, image_command, list_command, print_command, scroll_command,
	run_command, set_command, show_command, tune_command;
extern const struct command attach_command, detach_command, setup_command;

void args_parse(struct args *args, int argc, char **argv);
void args_allow(const struct args *args, unsigned long long allowed, const char *where);
void args_print_help(unsigned long long options);
int args_int(const struct args *args, enum option_id id, int min, int max, int fallback);
struct field args_field(const struct args *args, const struct display *lcd);
struct reader *args_text(const struct args *args);

#endif
