// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: what it does to the machine meanwhile, and the undoing of that. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel/kernel.h"
#include "setup/ask.h"
#include "setup/setup.h"

static struct place attached = { .bus = -1 };
static bool loaded_i2c_dev;

static void detach(void)
{
	if (attached.bus < 0)
		return;
	client_lock();
	if (client_holder(attached) == HOLDER_RUN_TIME && !client_detach(attached))
		warnx("%s", failure());
	client_unlock();
	attached.bus = -1;
}

static void undo(void)
{
	detach();
	if (loaded_i2c_dev)
		kernel_unload("i2c-dev");
}

static void arrange_undo(void)
{
	static bool arranged;

	if (!arranged)
		atexit(undo);
	arranged = true;
}

/* An adapter cannot be removed while it is open, so it is never open during a question. */
static int open_bus(int bus)
{
	int fd;

	arrange_undo();
	if (!exists("/sys/class/i2c-dev")) {
		if (!kernel_load("i2c-dev"))
			die("cannot load the module i2c-dev, which is needed to look at a bus");
		loaded_i2c_dev = true;
	}
	fd = probe_open(bus);
	if (fd < 0)
		die("cannot open /dev/i2c-%d: %m", bus);
	return fd;
}

/* An address that has a client is left alone, even if no driver has taken that. */
enum answer trial_probe(struct place place, enum answer (*probe)(int fd, int address))
{
	enum answer answer;
	int fd;

	ask_check_signals();
	if (client_holder(place) != HOLDER_NONE)
		return TAKEN;
	fd = open_bus(place.bus);
	answer = probe(fd, place.address);
	close(fd);
	return answer;
}

enum expander trial_expander(struct place place)
{
	int fd = open_bus(place.bus);
	enum expander chip = probe_expander(fd, place.address);

	close(fd);
	return chip;
}

/* Return whether the panel answers to that driver. */
bool trial_attach(struct trial *trial, const struct panel *panel)
{
	char state[VALUE_SIZE];
	bool good;

	arrange_undo();
	ask_check_signals();
	/* Another program may have come while the user was thinking. */
	if (attached.bus < 0 && client_holder(trial->place) != HOLDER_NONE)
		die("0x%02x on I2C bus %d is in use now", trial->place.address, trial->place.bus);

	client_lock();
	attached = trial->place;
	good = client_attach(panel, trial->place.bus, &trial->lcd);
	client_unlock();
	if (!good)
		die("%s", failure());
	return display_get(&trial->lcd, "state", state) && strcmp(state, "offline");
}

/* Send ROM codes to the panel that is on trial, as if it had that size. */
bool trial_show(struct trial *trial, int columns, int rows, const char *bytes)
{
	struct panel panel = trial->panel;
	bool shown;

	if (!panel_set(&panel, "width=%d", columns) || !panel_set(&panel, "height=%d", rows) ||
	    !panel_set(&panel, "font_rom=raw"))
		die("%s", failure());
	if (!trial_attach(trial, &panel))
		return false;

	display_open(&trial->lcd, O_WRONLY);
	shown = dprintf(trial->lcd.fd, "\f\033[Lc\033[Lb\033[L+%s", bytes) > 0;
	display_close(&trial->lcd);
	return shown;
}

void trial_lost(const struct trial *trial)
{
	die("the panel does not answer at 0x%02x on I2C bus %d", trial->place.address,
	    trial->place.bus);
}

void trial_keep(void)
{
	attached.bus = -1;
}
