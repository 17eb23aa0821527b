// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: what answers on an I2C bus. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <i2c/smbus.h>

#include "display/st7032.h"
#include "doctor/doctor.h"

/* A control byte with nothing after it, which an ST7032 takes and ignores. */
#define ST7032_NO_COMMAND	0x00

/* The ST7032i, and backpacks with a PCF8574 or PCF8574A as they are sold. */
static const int addresses[] = { ST7032_ADDRESS, 0x27, 0x3f };

enum answer { SILENT, ANSWERS, TAKEN };

void advise_i2c_on(void)
{
	advise("On a Raspberry Pi, put dtparam=i2c_arm=on in config.txt and reboot. Other buses");
	advise("need their own overlay, such as dtoverlay=i2c3; other boards, status = \"okay\".");
}

/* Return a descriptor, or say how to get one and return -1. */
static int open_bus(int bus)
{
	char path[32];
	int fd;

	print_to(path, sizeof(path), "/dev/i2c-%d", bus);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		report_note("To have bus %d searched, run %s.", bus, errno == ENOENT ?
			    "'sudo modprobe i2c-dev' first" : "this with sudo");
	return fd;
}

/*
 * The ST7032i cannot be read, and a look-alike at its address locks up if asked. So
 * send the address alone, or where the adapter cannot, whatever does the device no harm.
 */
static enum answer knock(int fd, int address)
{
	unsigned long can = 0;
	int ret;

	if (ioctl(fd, I2C_SLAVE, address))
		return errno == EBUSY ? TAKEN : SILENT;

	ioctl(fd, I2C_FUNCS, &can);
	if (can & I2C_FUNC_SMBUS_QUICK)
		ret = i2c_smbus_write_quick(fd, I2C_SMBUS_WRITE);
	else if (address == ST7032_ADDRESS)
		ret = i2c_smbus_write_byte(fd, ST7032_NO_COMMAND);
	else
		ret = i2c_smbus_read_byte(fd);
	return ret < 0 ? SILENT : ANSWERS;
}

/* The overlay for what answers at @address. */
static const char *overlay_for(int address)
{
	return address == ST7032_ADDRESS ? "auxlcd-st7032" :
	       address == 0x27 ? "auxlcd-pcf8574" : "auxlcd-pcf8574,addr=0x3f";
}

static void advise_wiring(int address)
{
	advise("Check the supply, and that SDA and SCL have pull-ups and are not swapped.");
	if (address != ST7032_ADDRESS)
		return;
	advise("An ST7032i's reset pin must be high. If it is, the acknowledge may be");
	advise("too weak for a Pi's pull-ups: use an i2c-gpio bus, with ignore_nak.");
}

/* The driver gets no acknowledge at @address. Perhaps the panel is at another. */
void report_silence(int bus, int address)
{
	int fd;

	advise_wiring(address);
	fd = open_bus(bus);
	if (fd < 0)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++)
		if (knock(fd, addresses[i]) == ANSWERS)
			advise("Something answers at 0x%02x: try dtoverlay=%s.",
			       addresses[i], overlay_for(addresses[i]));
	close(fd);
}

static void report_taken(int bus, int address)
{
	char device[PATH_MAX], driver[NAME_MAX + 1];

	print_to(device, sizeof(device), "/sys/bus/i2c/devices/%d-%04x", bus, address);
	link_name(driver, sizeof(driver), "%s/driver", device);
	if (starts_with(driver, "auxlcd")) {
		report_ok("auxlcd has 0x%02x on I2C bus %d.", address, bus);
		return;
	}
	report_problem("other-driver", "the driver %s has 0x%02x on I2C bus %d.", driver, address,
		       bus);
	advise("If that is the panel, remove the overlay that binds the driver, and reboot.");
}

void check_bus(int bus)
{
	enum answer answer;
	bool any = false;
	int fd;

	if (!exists("/sys/bus/i2c/devices/i2c-%d", bus)) {
		report_problem("i2c-off", "I2C bus %d is off, so no panel on it can work.", bus);
		advise_i2c_on();
		return;
	}

	fd = open_bus(bus);
	if (fd < 0)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++) {
		answer = knock(fd, addresses[i]);
		any |= answer != SILENT;
		if (answer == TAKEN)
			report_taken(bus, addresses[i]);
		else if (answer == ANSWERS)
			report_ok("Something answers at 0x%02x on I2C bus %d: try dtoverlay=%s.",
				  addresses[i], bus, overlay_for(addresses[i]));
	}
	close(fd);

	if (!any) {
		report_problem("no-acknowledge", "no panel answers on I2C bus %d.", bus);
		advise_wiring(ST7032_ADDRESS);
	}
}
