/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What LCDd and a driver module know of each other.
 *
 * LCDd passes its own record of the driver to every function. That record's layout
 * differs between builds that all claim API 0.5, so it stays opaque here: LCDd finds
 * the module's functions by name, and the module finds LCDd's in the same way.
 */
#ifndef LCDD_H
#define LCDD_H

struct lcdd;

#define LCDD_EXPORT	__attribute((visibility("default")))

enum lcdd_level {
	LCDD_ERROR = 1,
	LCDD_WARNING = 2,
};

enum lcdd_cursor {
	LCDD_NO_CURSOR = 0,
	LCDD_UNDERLINE = 5,
};

/* LCDd exports these. @nth chooses among keys of the same name. */
int config_read_file(const char *path);
const char *config_get_string(const char *section, const char *key, int nth, const char *absent);
void report(int level, const char *format, ...) __attribute((format(printf, 2, 3)));

#endif
