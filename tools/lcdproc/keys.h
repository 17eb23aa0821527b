/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KEYS_H
#define KEYS_H

struct keys {
	int fd;			/* -1 while it is closed */
	unsigned int held;	/* the code of the key that is down, or 0 */
	long long due_ms;	/* when holding it next counts as a key */
};

int keys_open(struct keys *keys, const char *sysfs);
void keys_close(struct keys *keys);
const char *keys_next(struct keys *keys, long long now_ms);

#endif
