/* SPDX-License-Identifier: GPL-2.0 */
/* What answers on an I2C bus, through /dev/i2c-N. */
#ifndef LCDCTL_PROBE_H
#define LCDCTL_PROBE_H

#include <stdbool.h>

enum answer {
	SILENT,
	ANSWERS,
	TAKEN,		/* a driver has the address, so it was left alone */
	UNTRIED,	/* it cannot be tried in that way */
};

enum expander { NO_EXPANDER, PCF8574, MCP23008, MCP23017 };

/* Return a descriptor, or -1 with errno. */
int probe_open(int bus);

enum answer probe_read(int fd, int address);
enum answer probe_call(int fd, int address);
/* This one writes data, so the user must have agreed. */
enum expander probe_expander(int fd, int address);

#endif
