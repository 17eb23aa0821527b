// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: what answers on the buses, and which of it is the panel. */

#include <stdio.h>
#include <stdlib.h>

#include "panel/adapter.h"
#include "setup/ask.h"
#include "setup/setup.h"
#include "util/boot.h"

#define ADDRESSES	0x80
#define READ_ADDRESSES	15	/* all where a panel can be, but DIRECT_ADDRESS */

struct scan {
	int buses[MAX_BUSES], bus_count;
	struct candidate {
		struct place place;
		const char *what;
	} found[MAX_BUSES * (READ_ADDRESSES + 1)];
	int count;
};

static void explain_i2c_on(void)
{
	if (!boot_directory()) {
		puts("A PC needs a USB I2C adapter that Linux has a driver for, such as a\n"
		     "CP2112 or an MCP2221. On a board, switch the bus on with its\n"
		     "configuration tool, or in its device tree.");
		return;
	}
	printf("The I2C bus on pins 3 and 5 is off. To turn it on, run\n"
	       "  sudo raspi-config nonint do_i2c 0\n"
	       "or add the line dtparam=i2c_arm=on to %s/config.txt and reboot.\n",
	       boot_directory());
}

static void add(struct scan *scan, struct place place, const char *what)
{
	scan->found[scan->count++] = (struct candidate) { place, what };
}

static void report_holder(struct place place)
{
	struct display lcd;

	if (client_display(place, &lcd))
		printf("  0x%02x is %s already; to start again, run 'sudo lcdctl detach -d %s'\n",
		       place.address, lcd.name, lcd.name);
	else
		printf("  0x%02x is in use by the kernel\n", place.address);
}

/* Return false if the bus is of no use. */
static bool read_bus(struct scan *scan, int bus)
{
	struct place place = { .bus = bus };
	int first = scan->count;
	enum answer answer;

	for (; place.address < ADDRESSES; place.address++) {
		answer = is_panel_address(place.address) ? trial_probe(place, probe_read) : SILENT;
		if (answer == TAKEN)
			report_holder(place);
		if (answer == ANSWERS)
			add(scan, place, "an I2C backpack, or another device");
	}

	if (scan->count - first == READ_ADDRESSES) {
		puts("  Every address answers, so its data line is stuck low or has no pull-up.");
		scan->count = first;
		return false;
	}
	for (int i = first; i < scan->count; i++)
		printf("  0x%02x answers\n", scan->found[i].place.address);
	return true;
}

static void read_buses(struct scan *scan, int only)
{
	int buses[MAX_BUSES], count = adapter_numbers(buses);
	char label[ADAPTER_SIZE];
	bool skipped = false;

	puts("Looking for panels. This only reads from the I2C buses.");
	for (int i = 0; i < count; i++) {
		if (only != NOT_GIVEN && buses[i] != only)
			continue;
		if (only == NOT_GIVEN && adapter_is_internal(buses[i])) {
			skipped = true;
			continue;
		}
		adapter_label(buses[i], label);
		printf("Bus %d: %s\n", buses[i], label);
		if (read_bus(scan, buses[i]))
			scan->buses[scan->bus_count++] = buses[i];
	}
	if (skipped)
		puts("The mainboard's and monitors' buses are left alone; --bus N names one.");
}

/* Reading cannot find what is at DIRECT_ADDRESS, and calling it counts as a write. */
static bool allow_call(void)
{
	puts("\nST7032i, Grove, DFRobot and Waveshare panels are at 0x3e, where reading locks\n"
	     "some of them up. They can be found by sending the address alone, with no data.");
	return ask_yes("--address", "Call 0x3e in that way?");
}

static void call_direct(struct scan *scan)
{
	struct place place = { .address = DIRECT_ADDRESS };
	bool allowed = false;

	for (int i = 0; i < scan->bus_count; i++) {
		place.bus = scan->buses[i];
		if (client_holder(place) != HOLDER_NONE)
			continue;
		allowed = allowed || allow_call();
		if (!allowed)
			return;
		switch (trial_probe(place, probe_call)) {
		case ANSWERS:
			printf("  0x3e answers on bus %d\n", place.bus);
			add(scan, place, "an ST7032i, or a Grove, DFRobot or Waveshare board");
			break;
		case UNTRIED:
			add(scan, place, "unknown, as this adapter cannot send an address alone");
			break;
		default:
			break;
		}
	}
}

static __noreturn void give_up(const struct scan *scan, bool pins_off)
{
	putchar('\n');
	if (pins_off || !scan->bus_count)
		explain_i2c_on();
	else
		puts("Check the panel's supply, and that SDA and SCL are not swapped and have\n"
		     "pull-ups. An ST7032i's reset pin must be high. A panel on GPIO lines or\n"
		     "SPI cannot be found; it needs an overlay. 'lcdctl doctor' says more.");
	die(scan->bus_count ? "no new panel answers" : "there is no I2C bus for a panel");
}

/* List what answers, on @bus or on all, and let the user choose. */
struct place scan_choose(int bus)
{
	bool pins_off = bus == NOT_GIVEN && boot_directory() &&
			!adapter_exists(adapter_by_alias(""));
	static struct scan scan;

	read_buses(&scan, bus);
	call_direct(&scan);
	if (!scan.count)
		give_up(&scan, pins_off);

	putchar('\n');
	if (pins_off) {
		explain_i2c_on();
		putchar('\n');
	}
	if (scan.count == 1)
		return scan.found[0].place;
	for (int i = 0; i < scan.count; i++)
		printf("  %d) 0x%02x on bus %d: %s\n", i + 1, scan.found[i].place.address,
		       scan.found[i].place.bus, scan.found[i].what);
	puts("If you cannot tell, unplug the panel and see which of these goes away.");
	return scan.found[ask_number("--bus and --address", "Which is the panel?", 1,
				     scan.count) - 1].place;
}
