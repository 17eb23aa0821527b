// SPDX-License-Identifier: GPL-2.0
/*
 * curses-demo clock|edit: a curses program for the tests. For each byte on standard
 * input it draws a frame, and then writes to standard error what ncurses believes
 * to be on the screen, as a line "row|row" without trailing blanks.
 */

#define NCURSES_WIDECHAR 1

#include <curses.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A status screen: a bar that shrinks, and a counter in the very last cell. */
static void draw_clock(int frame)
{
	erase();
	mvaddstr(0, 0, "21°C");
	mvhline(0, 5, '#', 10 - frame % 3 * 5 + 1);
	mvaddch(0, COLS - 1, ']');
	mvprintw(LINES - 1, COLS - 4, "%4d", frame);
	move(LINES - 1, COLS - 1);
}

/* Seeded edits of every kind, for ncurses to send in whichever way is shortest. */
static void draw_edit(void)
{
	static const char * const words[] = {
		"a", "fog", "21°C", "ä", "            ", "------------",
		"the quick brown fox jumps",
	};
	const char *word = words[rand() % (sizeof(words) / sizeof(*words))];

	move(rand() % LINES, rand() % COLS);
	switch (rand() % 12) {
	case 0:
		insch('+');
		break;
	case 1:
		delch();
		break;
	case 2:
		insdelln(rand() % 5 - 2);
		break;
	case 3:
		scrl(rand() % 5 - 2);
		break;
	case 4:
		clrtoeol();
		break;
	case 5:
		clrtobot();
		break;
	default:
		addstr(word);
	}
}

static void report(void)
{
	char text[1024] = "";
	wchar_t row[128];
	int len = 0;

	for (int y = 0; y < LINES; y++) {
		mvinnwstr(y, 0, row, COLS);
		len += sprintf(text + len, "%ls", row);
		while (len && text[len - 1] == ' ')
			len--;
		text[len++] = '|';
	}
	while (len && text[len - 1] == '|')
		len--;
	fprintf(stderr, "%.*s\n", len, text);
}

int main(int argc, char **argv)
{
	char byte;

	if (argc != 2 || !setlocale(LC_CTYPE, "C.UTF-8"))
		return 2;
	initscr();
	typeahead(-1);
	curs_set(0);
	if (!strcmp(argv[1], "edit")) {
		idlok(stdscr, TRUE);
		scrollok(stdscr, TRUE);
	}

	for (int frame = 0; read(STDIN_FILENO, &byte, 1) == 1; frame++) {
		if (strcmp(argv[1], "edit"))
			draw_clock(frame);
		else
			draw_edit();
		refresh();
		report();
	}
	endwin();
	return 0;
}
