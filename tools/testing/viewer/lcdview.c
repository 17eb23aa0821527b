// SPDX-License-Identifier: GPL-2.0
/* lcdview: draw a simulated panel in the terminal, once or as it changes. */

#include <err.h>
#include <getopt.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lcdview.h"

#define DEBUGFS		"/sys/kernel/debug/auxlcd-sim"
#define TICK_US		50000
/* Draw now and then even if nothing changed: the command may have cleared the screen. */
#define REDRAW_TICKS	40
#define BLINK_TICKS	8

static const char usage[] =
	"usage: lcdview [-p PANEL] [-c always|never] [-w [COMMAND [ARG...]]]\n"
	"Draw a panel of the auxlcd-sim module.\n"
	"  -p, --panel   its label, or the path of its directory; the first by default\n"
	"  -c, --colour  by default, only a terminal gets colour\n"
	"  -w, --watch   keep it at the top of the terminal while COMMAND, or a shell,\n"
	"                runs below; exit with the command's status\n";

static char *find_panel(const char *name)
{
	char *path;
	glob_t found;

	if (name && strchr(name, '/'))
		return strdup(name);
	if (name)
		return asprintf(&path, DEBUGFS "/%s", name) < 0 ? NULL : path;
	if (glob(DEBUGFS "/*/", 0, NULL, &found))
		errx(1, "no panel in " DEBUGFS "; is auxlcd-sim loaded, and are you root?");
	path = strdup(found.gl_pathv[0]);
	globfree(&found);
	return path;
}

/*
 * Draw above the scrolling region, and put the cursor back. The command's output
 * stays at the bottom of the terminal, so the picture can grow and shrink, and
 * nothing depends on the terminal's size, which a serial line does not know.
 */
static void draw_on_top(const char *picture)
{
	static int old_height;
	int height = 0;

	fputs("\e7\e[m\e[?7l\e[H", stdout);
	for (const char *end; (end = strchr(picture, '\n')); picture = end + 1)
		printf("\e[%dH%.*s\e[K", ++height, (int)(end - picture), picture);
	for (int line = height + 1; line <= old_height; line++)
		printf("\e[%dH\e[2K", line);
	printf("\e[?7h\e[%dr\e8", height + 1);
	fflush(stdout);
	old_height = height;
}

static void refresh(const char *directory, bool colour, unsigned int tick)
{
	static long generation;
	static char *shown;
	long latest = panel_generation(directory);
	bool always = tick % REDRAW_TICKS == 0;
	char *picture;

	if (latest == generation && tick % BLINK_TICKS)
		return;
	generation = latest;
	picture = draw_panel(directory, colour, tick / BLINK_TICKS % 2) ?:
		  strdup("The panel is gone.\n");
	if (!picture)
		return;
	if (always || !shown || strcmp(picture, shown))
		draw_on_top(picture);
	free(shown);
	shown = picture;
}

static int watch(const char *directory, bool colour, char **command)
{
	char *program = *command ?: getenv("SHELL") ?: "sh";
	int status = 0;
	pid_t child;

	/* One write for each picture, so that the command's output cannot split it. */
	setvbuf(stdout, malloc(1 << 16), _IOFBF, 1 << 16);
	fputs("\e[2J\e[999H", stdout);
	refresh(directory, colour, 0);

	child = fork();
	if (!child) {
		execvp(program, *command ? command : (char *[]){ program, NULL });
		err(127, "%s", program);
	}

	signal(SIGINT, SIG_IGN);
	signal(SIGQUIT, SIG_IGN);
	for (unsigned int tick = 1; child > 0 && !waitpid(child, &status, WNOHANG); tick++) {
		usleep(TICK_US);
		refresh(directory, colour, tick);
	}
	refresh(directory, colour, 0);
	fputs("\e[r\e[999H", stdout);
	if (child < 0)
		errx(1, "cannot start %s", program);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "panel", required_argument, NULL, 'p' },
		{ "colour", required_argument, NULL, 'c' },
		{ "watch", no_argument, NULL, 'w' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	bool colour = isatty(STDOUT_FILENO), watching = false;
	char *name = NULL, *directory, *picture;
	int option;

	while ((option = getopt_long(argc, argv, "+p:c:wh", options, NULL)) != -1) {
		switch (option) {
		case 'p':
			name = optarg;
			break;
		case 'c':
			colour = !strcmp(optarg, "always");
			if (!colour && strcmp(optarg, "never"))
				errx(2, "the colour must be always or never, not %s", optarg);
			break;
		case 'w':
			watching = true;
			break;
		default:
			fputs(usage, option == 'h' ? stdout : stderr);
			return option == 'h' ? 0 : 2;
		}
	}
	if (optind < argc && !watching)
		errx(2, "a command needs -w; a panel is named with -p");

	directory = find_panel(name);
	picture = directory ? draw_panel(directory, colour, true) : NULL;
	if (!picture)
		errx(1, "cannot read a panel in %s", directory ?: name);
	if (!watching)
		fputs(picture, stdout);
	free(picture);
	return watching ? watch(directory, colour, argv + optind) : 0;
}
