// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: what answers on an I2C bus. It sends no data to anything. */

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "doctor/doctor.h"
#include "panel/adapter.h"
#include "panel/client.h"
#include "panel/probe.h"

#define USUAL_BACKPACK		0x27
#define USUAL_BACKPACK_A	0x3f

void advise_i2c_on(void)
{
	advise("On a Raspberry Pi, put dtparam=i2c_arm=on in config.txt and reboot. Other buses");
	advise("need their own overlay, such as dtoverlay=i2c3; other boards, status = \"okay\".");
}

/* Return a descriptor, or say how to get one and return -1. */
static int open_bus(int bus)
{
	int fd = probe_open(bus);

	if (fd < 0)
		report_note("To have bus %d searched, run %s.", bus, errno == ENOENT ?
			    "'sudo modprobe i2c-dev' first" : "this with sudo");
	return fd;
}

static enum answer look_at(int fd, int address)
{
	return address == DIRECT_ADDRESS ? probe_call(fd, address) : probe_read(fd, address);
}

/* By reading alone, for the user has named none of these addresses. */
static const struct backlight *find_backlight(int fd)
{
	for (const struct backlight *light = backlights; light->address; light++)
		if (probe_read(fd, light->address) == ANSWERS)
			return light;
	return NULL;
}

/* What to try for the device that answers at @address. */
static void advise_board(int fd, int address)
{
	const struct backlight *light;

	if (address == USUAL_BACKPACK) {
		advise("For the common backpack, try dtoverlay=auxlcd-pcf8574.");
		return;
	}
	if (address != DIRECT_ADDRESS) {
		advise("For the common backpack, try dtoverlay=auxlcd-pcf8574,addr=0x%x.", address);
		return;
	}

	light = find_backlight(fd);
	if (!light) {
		advise("No backlight chip answers with it, so try dtoverlay=auxlcd-st7032.");
		return;
	}
	advise("So does 0x%02x, as on %s:", light->address, light->boards);
	advise("try dtoverlay=auxlcd-aip31068,%s.", light->preset);
}

static void advise_wiring(int address)
{
	advise("Check the supply, and that SDA and SCL have pull-ups and are not swapped.");
	if (address != DIRECT_ADDRESS)
		return;
	advise("An ST7032i's reset pin must be high. If it is, the acknowledge may be");
	advise("too weak for a Pi's pull-ups: use an i2c-gpio bus, with ignore_nak.");
}

/* The driver gets no acknowledge at @silent. Perhaps the panel is at another address. */
void report_silence(int bus, int silent)
{
	int fd;

	advise_wiring(silent);
	fd = open_bus(bus);
	if (fd < 0)
		return;
	for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
		if (!is_panel_address(address) || look_at(fd, address) != ANSWERS)
			continue;
		advise("Something answers at 0x%02x.", address);
		advise_board(fd, address);
	}
	close(fd);
}

/* An AiP31068 takes an ST7032's start-up, and shows its text; but nothing lights it. */
void check_second_address(const struct display *lcd)
{
	const struct backlight *light;
	struct place place;
	int fd;

	if (!client_place(lcd, &place) || place.address != DIRECT_ADDRESS)
		return;
	fd = probe_open(place.bus);
	if (fd < 0)
		return;
	light = find_backlight(fd);
	close(fd);
	if (!light)
		return;
	report_note("0x%02x answers beside %s, as on %s.", light->address, lcd->name,
		    light->boards);
	advise("If that is your panel, it is an AiP31068 that stays dark until it is");
	advise("described as aip31068,%s.", light->preset);
}

static void report_taken(int bus, int address)
{
	char driver[NAME_MAX + 1];

	link_name(driver, sizeof(driver), I2C_DEVICES "/%d-%04x/driver", bus, address);
	if (starts_with(driver, "auxlcd")) {
		report_ok("auxlcd has 0x%02x on I2C bus %d.", address, bus);
		return;
	}
	/* Elsewhere in the backpacks' ranges, it is as likely a sensor or a GPIO expander. */
	if (address == DIRECT_ADDRESS || address == USUAL_BACKPACK || address == USUAL_BACKPACK_A)
		report_problem("other-driver", "the driver %s has 0x%02x on I2C bus %d.", driver,
			       address, bus);
	else
		report_note("The driver %s has 0x%02x on I2C bus %d.", driver, address, bus);
	advise("If that is the panel, remove the overlay that binds the driver, and reboot.");
}

void check_bus(int bus)
{
	bool any = false, unclaimed = false;
	enum answer answer;
	int fd;

	if (!adapter_exists(bus)) {
		report_problem("i2c-off", "I2C bus %d is off, so no panel on it can work.", bus);
		advise_i2c_on();
		return;
	}

	fd = open_bus(bus);
	if (fd < 0)
		return;
	for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++) {
		answer = is_panel_address(address) ? look_at(fd, address) : SILENT;
		any |= answer != SILENT;
		unclaimed |= answer == ANSWERS || answer == UNTRIED;
		if (answer == TAKEN)
			report_taken(bus, address);
		if (answer == UNTRIED)
			report_note("This adapter cannot try 0x%02x without data.", address);
		if (answer != ANSWERS)
			continue;
		report_ok("Something answers at 0x%02x on I2C bus %d.", address, bus);
		advise_board(fd, address);
	}
	close(fd);

	if (unclaimed)
		report_note("'sudo lcdctl setup' finds the board, its size and its ROM.");
	if (!any) {
		report_problem("no-acknowledge", "no panel answers on I2C bus %d.", bus);
		advise_wiring(DIRECT_ADDRESS);
	}
}
