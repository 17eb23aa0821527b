// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: trying the likely boards in turn. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup/ask.h"
#include "setup/setup.h"

struct board {
	const char *words;
	const char *description;
};

/* Each list has the commonest first, and ends with NULL. */
static const struct board pcf8574_boards[] = {
	{ "pcf8574", "the common backpack" },
	{ "pcf8574,lcm1602", "a backpack whose light is inverted" },
	{ "pcf8574,mjkdz", "an mjkdz or GY-I2CLCD backpack" },
	{ "pcf8574,lcdxio", "an LCDXIO backpack" },
	{ }
}, oled_boards[] = {
	{ "ws0010-pcf8574", "an OLED on the common backpack" },
	{ "ws0010-pcf8574,mjkdz", "an OLED on an mjkdz backpack" },
	{ "ws0010-pcf8574,lcdxio", "an OLED on an LCDXIO backpack" },
	{ }
}, mcp23008_boards[] = {
	{ "mcp23008,adafruit", "Adafruit's backpack" },
	{ "mcp23008,mlt", "an MLT backpack" },
	{ "mcp23008,jeelabs", "JeeLabs' LCD Plug" },
	{ "mcp23008,widehk", "a WIDE.HK backpack" },
	{ "mcp23008,elecfreaks", "an Elecfreaks backpack" },
	{ }
}, mcp23017_boards[] = {
	{ "mcp23017,adafruit_plate", "Adafruit's plate with keys" },
	{ }
};

/* Millivolts from "3.3", "3,3V" or "3300", or -1 unless the overlay knows that supply. */
int board_parse_supply(const char *text)
{
	char number[16], *end;
	struct panel panel;
	double value;
	int mv;

	print_to(number, sizeof(number), "%s", text);
	if (strchr(number, ','))
		*strchr(number, ',') = '.';
	value = strtod(number, &end);
	if (!(value > 0 && value < 10000) || (*end && strcasecmp(end, "v")))
		return -1;
	mv = (value < 100 ? value * 1000 : value) + 0.5;
	return panel_parse(&panel, "st7032") && panel_set(&panel, "supply_mv=%d", mv) ? mv : -1;
}

/* The booster, which a 3.3 V panel needs to show anything, is too much for a 5 V one. */
static void set_supply(struct panel *panel, const struct answers *answers)
{
	int mv = answers->supply_mv;

	if (strcmp(panel->model->i2c_name, "st7032"))
		return;
	if (mv == NOT_GIVEN && strstr(panel->properties, "vdd-microvolt "))
		return;
	while (mv < 0) {
		mv = board_parse_supply(ask("--supply", "How many volts is the panel's supply?"));
		if (mv < 0)
			puts("Please answer 2.7, 3, 3.3, 3.5 or 5, or q to stop.");
	}
	if (!panel_set(panel, "supply_mv=%d", mv))
		die("%s", failure());
}

void board_allow_writes(const struct answers *answers, struct place place)
{
	if (answers->address != NOT_GIVEN)
		return;
	printf("Trying a panel means writing to 0x%02x on bus %d. If that is a relay board or\n"
	       "another device, its outputs may switch.\n", place.address, place.bus);
	if (!ask_yes("--address", "Write to 0x%02x on bus %d?", place.address, place.bus))
		die("nothing was written");
}

static bool allow_backlight(const struct answers *answers, struct place place)
{
	if (answers->backlight_address != NOT_GIVEN)
		return answers->backlight_address == place.address;
	return ask_yes("--backlight-address", "Write to 0x%02x on bus %d, to light the panel?",
		       place.address, place.bus);
}

static void prepare(struct trial *trial, const char *words, const struct answers *answers)
{
	struct panel *panel = &trial->panel;

	if (!panel_parse(panel, words))
		die("%s", failure());
	if (panel->address != trial->place.address &&
	    !panel_set(panel, "addr=0x%02x", trial->place.address))
		die("%s", failure());
	set_supply(panel, answers);
}

/* The picture has a number, so that one left by an earlier try does not count. */
static bool try_board(struct trial *trial, const struct board *board, const struct answers *answers)
{
	static int tries;
	char picture[16];

	prepare(trial, board->words, answers);
	printf("Trying %s.\n", board->description);
	print_to(picture, sizeof(picture), "Hello %d", ++tries);
	if (!trial_show(trial, trial->panel.columns, trial->panel.rows, picture)) {
		puts("It does not answer as that would.");
		return false;
	}
	return ask_yes("--panel", "Does the panel show \"%s\", and is it lit if it has a light?",
		       picture);
}

static bool try_boards(struct trial *trial, const struct board *board,
		       const struct answers *answers)
{
	for (; board->words; board++)
		if (try_board(trial, board, answers))
			return true;
	return false;
}

static bool try_expander(struct trial *trial, const struct answers *answers)
{
	enum expander chip = trial_expander(trial->place);

	if (chip == NO_EXPANDER)
		die("0x%02x does not answer as a backpack does", trial->place.address);
	puts("\nIf an LCD is blank or shows blocks, turn its contrast screw before saying no.");
	if (chip == MCP23017)
		return try_boards(trial, mcp23017_boards, answers);
	if (chip == MCP23008)
		return try_boards(trial, mcp23008_boards, answers);

	/* An OLED follows an LCD's start-up from cold, and then fails at some later boot. */
	if (ask_yes("--panel", "Is it an OLED, with glowing letters and no backlight?"))
		return try_boards(trial, oled_boards, answers);
	return try_boards(trial, pcf8574_boards, answers);
}

static const struct backlight *search_backlights(int bus, const struct answers *answers,
						 enum answer (*probe)(int fd, int address))
{
	for (const struct backlight *light = backlights; light->address; light++) {
		struct place place = { bus, light->address };

		if (trial_probe(place, probe) != ANSWERS)
			continue;
		printf("0x%02x answers too, as the backlight of %s does.\n", light->address,
		       light->boards);
		if (allow_backlight(answers, place))
			return light;
	}
	return NULL;
}

/* Calling finds those that cannot be read, and the others have been asked about. */
static enum answer call_unreadable(int fd, int address)
{
	return probe_read(fd, address) == ANSWERS ? SILENT : probe_call(fd, address);
}

/* The second address is what tells an AiP31068 board from an ST7032i. */
static const struct backlight *find_backlight(int bus, const struct answers *answers)
{
	const struct backlight *light;

	if (answers->backlight_address != NOT_GIVEN)
		return backlight_at(answers->backlight_address);
	light = search_backlights(bus, answers, probe_read);
	if (light)
		return light;

	printf("\nGrove, DFRobot and Waveshare boards have a backlight chip, which may not be\n"
	       "readable. It is at one of");
	for (light = backlights; light->address; light++)
		printf(" 0x%02x", light->address);
	puts(".");
	if (!ask_yes("--backlight-address", "Call those addresses, with no data?"))
		return NULL;
	return search_backlights(bus, answers, call_unreadable);
}

static bool try_direct(struct trial *trial, const struct answers *answers)
{
	static const struct board unlit[] = {
		{ "st7032", "an ST7032i" },
		{ "aip31068,grove", "an AiP31068 with no backlight chip" },
		{ }
	};
	const struct backlight *light = find_backlight(trial->place.bus, answers);
	char words[64];

	if (light) {
		bool mono = light->mono_preset &&
			    !ask_yes("--panel", "Is it sold as RGB, with a light of any colour?");

		print_to(words, sizeof(words), "aip31068,%s",
			 mono ? light->mono_preset : light->preset);
		if (try_board(trial, &(struct board) { words, light->boards }, answers))
			return true;
	}
	/* A PCF8574A can have this address too. */
	return try_boards(trial, unlit, answers) || try_expander(trial, answers);
}

static void take_given_board(struct trial *trial, const struct answers *answers)
{
	struct place light = { .bus = trial->place.bus };

	prepare(trial, answers->panel, answers);
	light.address = trial->panel.backlight_address;
	if (light.address >= 0 && !allow_backlight(answers, light))
		die("%s needs to write to its backlight chip at 0x%02x", answers->panel,
		    light.address);
}

/* Leave the board that works in trial->panel. */
void board_find(struct trial *trial, const struct answers *answers)
{
	bool direct = trial->place.address == DIRECT_ADDRESS;

	if (answers->panel)
		take_given_board(trial, answers);
	else if (direct ? !try_direct(trial, answers) : !try_expander(trial, answers))
		die("no known board shows the picture; turn the contrast screw and try again,\n"
		    "or give your own wiring with --panel (setup.md in the manual shows how)");
}
