// SPDX-License-Identifier: GPL-2.0
/* lcdctl: use, adjust and diagnose auxlcd displays. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"

static const struct command *const commands[] = {
	&list_command, &show_command, &print_command, &clear_command, &scroll_command,
	&bar_command, &big_command, &run_command, &glyph_command, &icon_command, &image_command,
	&set_command, &tune_command, &doctor_command,
	&setup_command, &attach_command, &detach_command,
};

static const struct command *command;
static struct args args;

static void print_overview(void)
{
	puts("Usage: lcdctl COMMAND [OPTION...] [ARGUMENT...]\n"
	     "Use, adjust and diagnose the small LCDs that auxlcd drives.\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-8s%s\n", commands[i]->name, commands[i]->summary);
	args_print_help(OPTS_COMMON | OPT(VERSION));
	puts("\nExamples:\n"
	     "  lcdctl print Hello, world\n"
	     "  date +%T | lcdctl print --row 1 --align right\n"
	     "  lcdctl bar --label 'Disk ' 42\n"
	     "  lcdctl doctor                 # the panel is blank: why?\n\n"
	     "'lcdctl COMMAND --help' and 'man lcdctl' say more.");
}

static void print_help(void)
{
	printf("Usage: lcdctl %s [OPTION...]%s%s\n%s.\n", command->name,
	       command->operands ? " " : "", command->operands ?: "", command->summary);
	args_print_help(command->options | OPTS_COMMON);
	printf("\n%s", command->details);
}

static const char *next_operand(void)
{
	if (!args.count)
		return NULL;
	args.count--;
	return *args.operands++;
}

static int run(void)
{
	const char *name = next_operand();

	if (name && !strcmp(name, "help")) {
		args.option[OPT_HELP] = name;
		name = next_operand();
	}
	for (size_t i = 0; name && i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			command = commands[i];

	if (name && !command)
		die_usage("unknown command '%s'", name);
	if (command)
		message_set_command(command->name);
	if (args.option[OPT_VERSION]) {
		puts("lcdctl (auxlcd) " VERSION);
	} else if (args.option[OPT_HELP]) {
		(command ? print_help : print_overview)();
	} else if (!command) {
		die_usage("no command given");
	} else if (command->max_operands != ANY_NUMBER && args.count > command->max_operands) {
		die_usage("unexpected argument '%s'", args.operands[command->max_operands]);
	} else {
		args_allow(&args, command->options, name);
		return command->run(&args);
	}
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	int status;

	reader_init_locale();
	args_parse(&args, argc, argv);
	message_set_quiet(args.option[OPT_QUIET]);
	if (args.line_number)
		notice("--line is short for --lines, so '%s' is text; to choose a row, use --row",
		       args.line_number);
	if (!args.option[OPT_DISPLAY])
		args.option[OPT_DISPLAY] = getenv("LCDCTL_DISPLAY");

	status = run();
	if (fflush(stdout) || ferror(stdout))
		die("cannot write to standard output: %m");
	return status;
}
