// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's keys, under the names that LCDd's configuration has by custom.
 *
 * The menu needs a sixth key, Escape, to open it and to go back. Holding Enter
 * gives that, so Enter itself counts when it is released.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "keys.h"

#define HOLD_MS		600
#define REPEAT_MS	150

enum { RELEASED, PRESSED };

/* Open the input device of the display in @sysfs. Return 0, or a negative errno. */
int keys_open(struct keys *keys, const char *sysfs)
{
	char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "%s/input*/event*", sysfs);
	if (glob(path, 0, NULL, &found))
		return -ENOENT;
	snprintf(path, sizeof(path), "/dev/input%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	keys->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (keys->fd < 0)
		return -errno;
	/* Or a walk through the menu would type Up and Enter at the console too. */
	ioctl(keys->fd, EVIOCGRAB, 1);
	return 0;
}

void keys_close(struct keys *keys)
{
	if (keys->fd >= 0)
		close(keys->fd);
	keys->fd = -1;
	keys->held = 0;
}

static const char *arrow_name(unsigned int code)
{
	switch (code) {
	case KEY_UP:
		return "Up";
	case KEY_DOWN:
		return "Down";
	case KEY_LEFT:
		return "Left";
	case KEY_RIGHT:
		return "Right";
	default:
		return NULL;
	}
}

static const char *take_event(struct keys *keys, const struct input_event *event, long long now_ms)
{
	/* The release may be among the events that were lost. */
	if (event->type == EV_SYN && event->code == SYN_DROPPED)
		keys->held = 0;
	if (event->type != EV_KEY)
		return NULL;

	if (event->value == PRESSED) {
		keys->held = event->code;
		keys->due_ms = now_ms + HOLD_MS;
		return arrow_name(event->code);
	}
	if (event->value != RELEASED || event->code != keys->held)
		return NULL;
	keys->held = 0;
	return event->code == KEY_ENTER ? "Enter" : NULL;
}

/* The name of the next key, or NULL if there is none yet. */
const char *keys_next(struct keys *keys, long long now_ms)
{
	struct input_event event;
	const char *name;

	if (keys->fd < 0)
		return NULL;
	while (read(keys->fd, &event, sizeof(event)) > 0) {
		name = take_event(keys, &event, now_ms);
		if (name)
			return name;
	}
	if (errno == ENODEV)
		keys_close(keys);

	if (!keys->held || now_ms < keys->due_ms)
		return NULL;
	if (keys->held == KEY_ENTER) {
		keys->held = 0;
		return "Escape";
	}
	keys->due_ms = now_ms + REPEAT_MS;
	return arrow_name(keys->held);
}
