// SPDX-License-Identifier: GPL-2.0
/* The command line. */

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"

/* What getopt_long() returns for an operand, and for the first long option. */
#define GETOPT_OPERAND	1
#define GETOPT_LONG	256

static const struct {
	const char *name;
	char letter;
	const char *value;
	const char *help;
} options[OPTIONS] = {
	[OPT_ROW] = { "row", 'r', "N", "start in this row; the top one is 0" },
	[OPT_COLUMN] = { "column", 'c', "N", "start in this column; the left one is 0" },
	[OPT_WIDTH] = { "width", 'W', "N", "use this many columns, not the rest of the row" },
	[OPT_HEIGHT] = { "height", 'H', "N", "use exactly this many rows" },
	[OPT_ALIGN] = { "align", 'a', "HOW", "left (the default), center or right" },
	[OPT_WRAP] = { "wrap", 'w', NULL, "break long lines between words" },
	[OPT_LINES] = { "lines", 'l', NULL, "give each argument a line of its own" },
	[OPT_FOLLOW] = { "follow", 'F', NULL, "show each line as it arrives" },
	[OPT_ESCAPES] = { "escapes", 'e', NULL, "obey control characters, and \\e, \\n, \\xdf..." },
	[OPT_FILE] = { "file", 'f', "FILE", "take the text from a file; - is standard input" },
	[OPT_ENCODING] = { "encoding", 0, "NAME", "the input's encoding; 'iconv -l' lists them" },
	[OPT_DELAY] = { "delay", 0, "MS", "milliseconds between steps; 300 by default" },
	[OPT_COUNT] = { "count", 'n', "N", "stop after this many rounds" },
	[OPT_LABEL] = { "label", 0, "TEXT", "put this before the bar" },
	[OPT_MIN] = { "min", 0, "NUMBER", "the value of an empty bar; 0 by default" },
	[OPT_MAX] = { "max", 0, "NUMBER", "the value of a full bar; 100 by default" },
	[OPT_PAGE] = { "page", 0, "SECONDS", "wrap, and show long text a screen at a time" },
	[OPT_IF_LONG] = { "if-long", 0, NULL, "let text that fits stand still" },
	[OPT_THRESHOLD] = { "threshold", 0, NULL, "make grey plain dark or light, not dithered" },
	[OPT_WIDE] = { "wide", 0, NULL, "the ST7920's 16x16 glyphs, in slots 0 to 3" },
	[OPT_FREE] = { "free", 0, NULL, "give the slot back to the driver" },
	[OPT_INVERT] = { "invert", 'i', NULL, "swap dark and light" },
	[OPT_KEEP_TEXT] = { "keep-text", 'k', NULL, "leave the text on the screen" },
	[OPT_OFF] = { "off", 0, NULL, "remove the picture and the framebuffer" },
	[OPT_BUS] = { "bus", 'b', "N", "the number of the panel's I2C bus" },
	[OPT_JSON] = { "json", 'j', NULL, "print JSON" },
	[OPT_ADDRESS] = { "address", 0, "HEX", "the panel's I2C address, which may be written to" },
	[OPT_BACKLIGHT_ADDRESS] = { "backlight-address", 0, "HEX", "its light's, or none" },
	[OPT_PANEL] = { "panel", 0, "WORDS", "the board, as for 'lcdctl attach'" },
	[OPT_SUPPLY] = { "supply", 0, "VOLTS", "an ST7032i's supply, such as 3.3 or 5" },
	[OPT_ROM] = { "rom", 0, "NAME", "the font ROM, such as hd44780-a00 or generic" },
	[OPT_SIZE] = { "size", 0, "SIZE", "columns and rows, such as 20x4 or 16x1-split" },
	[OPT_CONTRAST] = { "contrast", 0, "N", "an ST7032i's contrast: 0 to 63, or default" },
	[OPT_SAVE] = { "save", 0, NULL, "make the change outlast a reboot" },
	[OPT_NO_SAVE] = { "no-save", 0, NULL, "keep the display only until the next boot" },
	[OPT_SAVED] = { "saved", 0, NULL, "attach what /etc/auxlcd/panels lists, as at boot" },
	[OPT_DISPLAY] = { "display", 'd', "N", "a number, lcdN, a controller or a node" },
	[OPT_QUIET] = { "quiet", 'q', NULL, "say nothing of text that was cut or simplified" },
	[OPT_HELP] = { "help", 'h', NULL, "show this help" },
	[OPT_VERSION] = { "version", 'V', NULL, "show the version" },
};

/* Scripts may use these abbreviations, which other options would make ambiguous. */
static const struct option abbreviations[] = {
	{ "a", required_argument, NULL, GETOPT_LONG + OPT_ALIGN },
	{ "b", required_argument, NULL, GETOPT_LONG + OPT_BUS },
	{ "i", no_argument, NULL, GETOPT_LONG + OPT_INVERT },
	{ "r", required_argument, NULL, GETOPT_LONG + OPT_ROW },
	{ "ro", required_argument, NULL, GETOPT_LONG + OPT_ROW },
};

static int option_id(int code)
{
	for (int id = 0; id < OPTIONS; id++)
		if (code == GETOPT_LONG + id || (code && code == options[id].letter))
			return id;
	return -1;
}

static __noreturn void reject(int code, const char *word)
{
	int id = option_id(optopt);

	if (id == OPT_LINES)
		die_usage("--lines takes no value; to choose a row, use --row");
	if (id >= 0)
		die_usage("--%s %s value", options[id].name, code == ':' ? "needs a" : "takes no");
	if (optopt)
		die_usage("unknown option -%c; text that starts with '-' goes after '--'", optopt);
	die_usage("unknown option %s", word);
}

/* What follows the program of "lcdctl run" belongs to that program. */
static bool names_program(const struct args *args)
{
	return args->count == 2 && !strcmp(args->operands[0], "run");
}

static bool is_digits(const char *text)
{
	return text && *text && !text[strspn(text, "0123456789")];
}

/* Options may stand anywhere, and a negative number is an operand. The operands end in NULL. */
void args_parse(struct args *args, int argc, char **argv)
{
	struct option longs[OPTIONS + ARRAY_SIZE(abbreviations) + 1] = { };
	char shorts[2 * OPTIONS + 3] = "-:", *next = shorts + strlen(shorts);
	int code, id;

	for (id = 0; id < OPTIONS; id++) {
		longs[id] = (struct option) {
			options[id].name, !!options[id].value, NULL, GETOPT_LONG + id
		};
		if (options[id].letter)
			*next++ = options[id].letter;
		if (options[id].letter && options[id].value)
			*next++ = ':';
	}
	memcpy(longs + OPTIONS, abbreviations, sizeof(abbreviations));

	/* Operands move to the front of argv, which getopt_long() has left behind. */
	*args = (struct args) { .operands = argv + 1 };
	while (optind < argc && !names_program(args)) {
		if (!strcmp(argv[optind], "--line") && is_digits(argv[optind + 1]))
			args->line_number = argv[optind + 1];
		if (argv[optind][0] == '-' && strspn(argv[optind] + 1, "0123456789.")) {
			args->operands[args->count++] = argv[optind++];
			continue;
		}
		code = getopt_long(argc, argv, shorts, longs, NULL);
		id = option_id(code);
		if (id >= 0)
			args->option[id] = options[id].value ? optarg : "";
		else if (code == GETOPT_OPERAND)
			args->operands[args->count++] = optarg;
		else if (code >= 0)
			reject(code, argv[optind - 1]);
		else
			break;
	}
	while (optind < argc)
		args->operands[args->count++] = argv[optind++];
	args->operands[args->count] = NULL;
}

void args_allow(const struct args *args, unsigned long long allowed, const char *where)
{
	for (int id = 0; id < OPTIONS; id++)
		if (args->option[id] && !((allowed | OPTS_COMMON) >> id & 1))
			die_usage("--%s does not go with %s", options[id].name, where);
}

void args_print_help(unsigned long long which)
{
	char form[32];

	puts("\nOptions:");
	for (int id = 0; id < OPTIONS; id++) {
		if (!(which >> id & 1))
			continue;
		if (options[id].letter)
			printf("  -%c, ", options[id].letter);
		else
			printf("      ");
		print_to(form, sizeof(form), "--%s %s", options[id].name, options[id].value ?: "");
		printf("%-16s %s\n", form, options[id].help);
	}
}

int args_int(const struct args *args, enum option_id id, int min, int max, int fallback)
{
	char name[32];

	print_to(name, sizeof(name), "--%s", options[id].name);
	return args->option[id] ? parse_int(name, args->option[id], min, max) : fallback;
}

static enum align parse_align(const char *name)
{
	if (!strcmp(name, "left"))
		return ALIGN_LEFT;
	if (!strcmp(name, "center") || !strcmp(name, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(name, "right"))
		return ALIGN_RIGHT;
	die_usage("--align must be left, center or right, not '%s'", name);
}

/* The part of the screen that the options name. It reaches to the edges by default. */
struct field args_field(const struct args *args, const struct display *lcd)
{
	struct field field = {
		.row = args_int(args, OPT_ROW, 0, lcd->rows - 1, 0),
		.column = args_int(args, OPT_COLUMN, 0, lcd->columns - 1, 0),
		.align = parse_align(args->option[OPT_ALIGN] ?: "left"),
	};
	int width = lcd->columns - field.column, height = lcd->rows - field.row;

	field.width = args_int(args, OPT_WIDTH, 1, width, width);
	field.height = args_int(args, OPT_HEIGHT, 1, height, height);
	return field;
}

/* The text of the operands, or else of --file, or else of standard input. */
struct reader *args_text(const struct args *args)
{
	const char *file = args->option[OPT_FILE], *encoding = args->option[OPT_ENCODING];
	struct reader *reader;
	FILE *joined;
	size_t size;
	char *text;

	if (file && args->count)
		die_usage("give either text or --file, not both");
	if (!file && !args->count && isatty(STDIN_FILENO))
		die_usage("no text: give it as arguments, with --file or through a pipe");
	if (!args->count)
		return reader_open(file ?: "-", encoding);

	joined = allocated(open_memstream(&text, &size));
	for (int i = 0; i < args->count; i++) {
		if (i)
			fputc(args->option[OPT_LINES] ? '\n' : ' ', joined);
		fputs(args->operands[i], joined);
	}
	fclose(joined);
	reader = reader_from_memory("the text", allocated(text), size, encoding);
	free(text);
	return reader;
}
