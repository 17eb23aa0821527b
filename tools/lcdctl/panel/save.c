// SPDX-License-Identifier: GPL-2.0
/* Making a panel come back at boot: through config.txt where that can work, or else our file. */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "panel/config.h"
#include "panel/save.h"
#include "panel/saved.h"
#include "util/boot.h"

#define BACKUP		".auxlcd-backup"
#define DEBIAN_SETTINGS	"/etc/default/raspi-firmware"

/* One file, before and after. */
struct change {
	const char *path;
	char *old, *new;
};

static const char *config_path(void)
{
	static char path[PATH_MAX];

	print_to(path, sizeof(path), "%s/config.txt", boot_directory());
	return path;
}

/* N of the filter [piN] that this board passes, or -1. */
static int pi_family(void)
{
	char model[128];
	int family;

	read_line(model, sizeof(model), DEVICE_TREE "/model");
	if (sscanf(model, "Raspberry Pi %1d", &family) == 1 ||
	    sscanf(model, "Raspberry Pi Compute Module %1d", &family) == 1)
		return family;
	if (starts_with(model, "Raspberry Pi Zero"))
		return 0;
	return starts_with(model, "Raspberry Pi ") ? 1 : -1;
}

/* Debian's own firmware package writes config.txt anew with every kernel, and says so in it. */
static bool is_generated(void)
{
	char start[1024];

	read_file(start, sizeof(start), "%s", config_path());
	return strstr(start, DEBIAN_SETTINGS);
}

bool save_uses_overlay(const struct panel *panel, int bus)
{
	char node[ADAPTER_SIZE];

	return boot_directory() && adapter_node(bus, node) && !is_generated() &&
	       exists("%s/overlays/auxlcd-%.*s.dtbo", boot_directory(),
		      (int)strcspn(panel->words, ","), panel->words);
}

const char *save_destination(const struct panel *panel, int bus)
{
	return save_uses_overlay(panel, bus) ? config_path() : SAVED_FILE;
}

/* The panel's words, and one for its bus unless that is the overlay's own. */
static bool add_bus(const struct panel *panel, int bus, char words[2 * WORDS_SIZE])
{
	char node[ADAPTER_SIZE], alias[16];
	struct panel check;

	print_to(words, 2 * WORDS_SIZE, "%s", panel->words);
	if (adapter_by_alias("") == bus)
		return true;

	print_to(alias, sizeof(alias), "i2c%d", bus);
	print_to(words, 2 * WORDS_SIZE, "%s,%s", panel->words, alias);
	if (exists(DEVICE_TREE "/aliases/%s", alias) && adapter_by_alias(alias) == bus &&
	    panel_parse(&check, words))
		return true;

	adapter_node(bus, node);
	print_to(words, 2 * WORDS_SIZE, "%s,i2c-path=%s", panel->words, node);
	return panel_parse(&check, words);
}

static char *load_config(const char *path)
{
	size_t size;
	char *text = load_file(path, &size);

	if (!text || strlen(text) == size)
		return text;
	free(text);
	fail("%s is not plain text", path);
	return NULL;
}

/* A second entry in a file that config.txt includes would be the panel twice. */
static bool check_included(const char *name, struct place place)
{
	char path[PATH_MAX], *text, *without;
	bool free_of_it;

	print_to(path, sizeof(path), "%s/%.*s", boot_directory(), (int)strcspn(name, " \t\r\n"),
		 name);
	text = load_config(path);
	if (!text)
		return true;
	without = config_edit(text, place, NULL, pi_family());
	free_of_it = without && !strcmp(text, without);
	free(without);
	free(text);
	return free_of_it ||
	       fail("%s, which config.txt includes, has this panel; change it by hand", path);
}

static bool plan_config(struct change *change, struct place place, const char *words)
{
	if (!boot_directory())
		return true;
	change->path = config_path();
	change->old = load_config(change->path);
	if (!change->old)
		return false;

	for (const char *at = change->old; at; at = strchr(at, '\n')) {
		at += strspn(at, " \t\r\n");
		if (starts_with(at, "include ") &&
		    !check_included(at + strlen("include") + strspn(at + strlen("include"), " "),
				    place))
			return false;
	}
	change->new = config_edit(change->old, place, words, pi_family());
	if (!change->new)
		return fail("%s: %s", change->path, failure());
	return !is_generated() || !strcmp(change->old, change->new) ||
	       fail("%s has this panel; remove its line from " DEBIAN_SETTINGS "-custom",
		    change->path);
}

static bool plan_saved(struct change *change, struct place place, const char *words)
{
	char adapter[ADAPTER_SIZE];
	size_t size = 0;
	int bus;

	adapter_name(place.bus, adapter);
	if (words && adapter_by_name(adapter, &bus) != 1)
		return fail("I2C bus %d cannot be told from another: both are %s", place.bus,
			    adapter);
	change->path = SAVED_FILE;
	change->old = load_file(SAVED_FILE, &size);
	if (!change->old && errno != ENOENT)
		return false;
	if (!change->old)
		change->old = allocated(strdup(""));
	change->new = saved_edit(change->old, size, adapter, place.address, words);
	return change->new || fail(SAVED_FILE ": %s", failure());
}

static bool is_change(const struct change *change)
{
	return change->new && strcmp(change->old, change->new);
}

static void print_missing(char sign, const char *text, const char *other)
{
	for (size_t len; *text; text += len + !!text[len]) {
		const char *at = other;

		len = strcspn(text, "\n");
		while (at && (strncmp(at, text, strcspn(text, "\r\n")) ||
			      strcspn(at, "\r\n") != strcspn(text, "\r\n")))
			at = strchr(at, '\n') ? strchr(at, '\n') + 1 : NULL;
		if (!at)
			printf("  %c %.*s\n", sign, (int)strcspn(text, "\r\n"), text);
	}
}

static bool carry_out(const struct change *change, bool backup)
{
	char path[PATH_MAX];

	if (!is_change(change))
		return true;
	print_to(path, sizeof(path), "%s" BACKUP, change->path);
	if (!backup)
		mkdir(SAVED_DIRECTORY, 0755);
	else if (!replace_file(path, change->old, strlen(change->old)))
		return false;
	if (!replace_file(change->path, change->new, strlen(change->new)))
		return false;

	if (backup)
		printf("Changed %s, and kept the old one as %s:\n", change->path, basename(path));
	else
		printf("Changed %s:\n", change->path);
	print_missing('-', change->old, change->new);
	print_missing('+', change->new, change->old);
	return true;
}

/* The panel is in one of the files at most. Neither is written unless both can be understood. */
static bool update(struct place place, const char *for_config, const char *for_saved)
{
	struct change config = { }, saved = { };
	bool good = plan_config(&config, place, for_config) && plan_saved(&saved, place, for_saved);

	/* The new entry is made before the old one goes. */
	if (for_config)
		good = good && carry_out(&config, true) && carry_out(&saved, false);
	else
		good = good && carry_out(&saved, false) && carry_out(&config, true);

	if (good && !is_change(&config) && !is_change(&saved))
		puts(for_config || for_saved ? "It was saved already." : "It was not saved.");
	free(config.old);
	free(config.new);
	free(saved.old);
	free(saved.new);
	return good;
}

bool save_panel(const struct panel *panel, int bus)
{
	struct place place = { bus, panel->address };
	char words[2 * WORDS_SIZE];

	if (!save_uses_overlay(panel, bus))
		return update(place, NULL, panel->words);
	return add_bus(panel, bus, words) && update(place, words, NULL);
}

bool save_forget(struct place place)
{
	return update(place, NULL, NULL);
}
