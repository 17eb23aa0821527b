/* SPDX-License-Identifier: GPL-2.0 */
/* The steps of lcdctl setup. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "panel/client.h"
#include "panel/probe.h"

#define NOT_GIVEN	(-1)
#define NO_BACKLIGHT	0

/* What the options answer. A number is NOT_GIVEN, and a string NULL, if it is to be asked. */
struct answers {
	int bus, address, backlight_address, supply_mv;
	int columns, rows;
	bool split_row;
	const char *panel, *rom;
};

/* trial.c: the one display that setup has at a time. It goes at exit, unless it is kept. */
struct trial {
	struct place place;
	struct panel panel;
	struct display lcd;
};

enum answer trial_probe(struct place place, enum answer (*probe)(int fd, int address));
enum expander trial_expander(struct place place);
bool trial_attach(struct trial *trial, const struct panel *panel);
bool trial_show(struct trial *trial, int columns, int rows, const char *bytes);
__noreturn void trial_lost(const struct trial *trial);
void trial_keep(void);

/* scan.c */
struct place scan_choose(int bus);

/* board.c */
int board_parse_supply(const char *text);
void board_allow_writes(const struct answers *answers, struct place place);
void board_find(struct trial *trial, const struct answers *answers);

/* glass.c */
void glass_find_rom(struct trial *trial, const struct answers *answers);
void glass_find_size(struct trial *trial, const struct answers *answers);

#endif
