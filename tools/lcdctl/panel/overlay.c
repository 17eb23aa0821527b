// SPDX-License-Identifier: GPL-2.0
/*
 * An installed overlay, and what its parameters make of the panel's node. Taking
 * them from there keeps "lcdctl attach" and config.txt to the same words.
 *
 * A parameter is a property of /__overrides__: pairs of a node's phandle and a
 * string that says what to do to it. These forms of the string are understood:
 *
 *	name		set a string		name=literal	in place of the value
 *	name:offset	set a 32-bit cell	name{a=1,b=2}	look the value up
 *	name? name!	set a flag, or its opposite
 *	name:offset=	set it to the phandle that follows the string
 *	+N -N =N !N	with phandle 0: switch fragment N on, off, or by the value
 */

#include <ctype.h>
#include <errno.h>
#include <libfdt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "panel/overlay.h"
#include "util/files.h"

#define ROOM_TO_GROW	16384
#define MAX_FRAGMENTS	256
#define TEXT_SIZE	256
#define CELL		((int)sizeof(fdt32_t))

struct overlay {
	void *original;
	void *fdt;		/* a copy that parameters edit, so that its offsets move */
	uint32_t panel;		/* a phandle */
	bool enabled[MAX_FRAGMENTS];
};

/* What one parameter has done so far. */
struct outcome {
	bool bad, reference, bus, panel;
};

/* PREFIX/share/auxlcd/overlays, if this program is in PREFIX/bin. */
static const char *overlay_directory(void)
{
	static char path[PATH_MAX];
	char self[PATH_MAX];

	if (!realpath("/proc/self/exe", self))
		*self = '\0';
	for (int level = 0; level < 2 && strrchr(self, '/'); level++)
		*strrchr(self, '/') = '\0';
	print_to(path, sizeof(path), "%s/share/auxlcd/overlays", self);
	if (exists("%s", path))
		return path;
	return exists("/usr/local/share/auxlcd/overlays") ? "/usr/local/share/auxlcd/overlays" :
							    "/usr/share/auxlcd/overlays";
}

static const char *get_string(const void *fdt, int node, const char *name)
{
	return fdt_stringlist_get(fdt, node, name, 0, NULL) ?: "";
}

static int64_t get_cell(const void *fdt, int node, const char *name)
{
	int len;
	const fdt32_t *cell = fdt_getprop(fdt, node, name, &len);

	return cell && len == CELL ? (int64_t)fdt32_ld(cell) : -1;
}

static int panel_node(const struct overlay *overlay)
{
	return fdt_node_offset_by_phandle(overlay->fdt, overlay->panel);
}

static int fragment_node(const struct overlay *overlay, int number)
{
	char name[32];

	print_to(name, sizeof(name), "fragment@%d", number);
	return fdt_subnode_offset(overlay->fdt, 0, name);
}

/* The number of the fragment that @node is, or -1. */
static int fragment_number(const void *fdt, int node)
{
	const char *name = fdt_get_name(fdt, node, NULL);
	int number;

	if (!name || sscanf(name, "fragment@%d", &number) != 1)
		return -1;
	return number < MAX_FRAGMENTS ? number : -1;
}

static bool aims_at_panel(const struct overlay *overlay, int fragment)
{
	return get_cell(overlay->fdt, fragment, "target") == overlay->panel;
}

static int bus_fragment(const struct overlay *overlay)
{
	return fdt_supernode_atdepth_offset(overlay->fdt, panel_node(overlay), 1, NULL);
}

struct overlay *overlay_open(const char *name)
{
	struct overlay *overlay = allocated(calloc(1, sizeof(*overlay)));
	const char *directory = overlay_directory();
	char path[PATH_MAX];
	size_t size;
	void *fdt;
	int node;

	print_to(path, sizeof(path), "%s/auxlcd-%s.dtbo", directory, name);
	overlay->original = load_file(path, &size);
	if (!overlay->original) {
		if (!exists("%s", directory))
			fail("%s is missing; install the package auxlcd", directory);
		else if (errno == ENOENT)
			fail("'%s' is no kind of panel; 'lcdctl attach --help' lists them", name);
		overlay_close(overlay);
		return NULL;
	}

	fdt = allocated(malloc(size + ROOM_TO_GROW));
	overlay->fdt = fdt;
	if (size >= sizeof(struct fdt_header) && !fdt_check_full(overlay->original, size) &&
	    !fdt_open_into(overlay->original, fdt, size + ROOM_TO_GROW)) {
		node = fdt_path_offset(fdt, "/__symbols__");
		node = fdt_path_offset(fdt, get_string(fdt, node, "lcd"));
		overlay->panel = fdt_get_phandle(fdt, node);
	}
	if (!overlay->panel) {
		fail("%s is damaged; install the package auxlcd again", path);
		overlay_close(overlay);
		return NULL;
	}

	fdt_for_each_subnode(node, fdt, 0)
		if (fragment_number(fdt, node) >= 0)
			overlay->enabled[fragment_number(fdt, node)] =
				fdt_subnode_offset(fdt, node, "__overlay__") >= 0;
	return overlay;
}

void overlay_close(struct overlay *overlay)
{
	free(overlay->original);
	free(overlay->fdt);
	free(overlay);
}

/* Whether a property holds a phandle. That of the supply is followed by overlay_print(). */
static bool is_reference(const void *fdt, int node, const char *name)
{
	char path[TEXT_SIZE] = "", key[2 * TEXT_SIZE];
	int fixup, len;

	if (!strcmp(name, "vdd-supply"))
		return false;
	fdt_get_path(fdt, node, path, sizeof(path));
	print_to(key, sizeof(key), "/__local_fixups__%s", path);
	if (fdt_getprop(fdt, fdt_path_offset(fdt, key), name, NULL))
		return true;

	print_to(key, sizeof(key), "%s:%s:", path, name);
	fdt_for_each_property_offset(fixup, fdt, fdt_path_offset(fdt, "/__fixups__")) {
		const void *places = fdt_getprop_by_offset(fdt, fixup, NULL, &len);

		if (memmem(places, len, key, strlen(key)))
			return true;
	}
	return false;
}

static bool parse_cell(const char *value, uint32_t *cell)
{
	static const char *const words[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };
	unsigned long long number;
	char *end;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		*cell = i % 2;
		if (!strcmp(value, words[i]))
			return true;
	}
	number = strtoull(value, &end, 0);
	*cell = number;
	return isdigit((unsigned char)*value) && !*end && number <= UINT32_MAX;
}

static void switch_fragments(struct overlay *overlay, const char *list, const char *value,
			     struct outcome *outcome)
{
	const void *fdt = overlay->fdt;
	int used, fragment, property;
	unsigned int number;
	const char *name;
	uint32_t on;
	char how;

	for (; sscanf(list, "%c%u%n", &how, &number, &used) == 2; list += used) {
		on = how == '+';
		if (number >= MAX_FRAGMENTS || (strchr("=!", how) && !parse_cell(value, &on))) {
			outcome->bad = true;
			return;
		}
		overlay->enabled[number] = how == '!' ? !on : on;
		fragment = fragment_node(overlay, number);
		if (!aims_at_panel(overlay, fragment))
			continue;

		outcome->panel = true;
		fragment = fdt_first_subnode(fdt, fragment);
		fdt_for_each_property_offset(property, fdt, fragment) {
			fdt_getprop_by_offset(fdt, property, &name, NULL);
			outcome->reference |= is_reference(fdt, fragment, name);
		}
	}
}

/* In "a=1,b,=2}", b stands for itself and 2 for any other. A final comma lets any through. */
static bool look_up(const char *table, const char *value, char result[TEXT_SIZE])
{
	const char *entry = table, *found = NULL;
	size_t key, len, found_len = 0;

	for (; *entry && entry[-1] != '}'; entry += len + !!entry[len]) {
		len = strcspn(entry, ",}");
		key = strcspn(entry, "=,}");
		if (key && (key != strlen(value) || strncmp(entry, value, key)))
			continue;
		found = key < len ? entry + key + 1 : value;
		found_len = key < len ? len - key - 1 : strlen(value);
		if (key)
			break;
	}
	if (found)
		print_to(result, TEXT_SIZE, "%.*s", (int)found_len, found);
	return found;
}

static bool set_cell(void *fdt, int node, const char *name, int offset, uint32_t cell)
{
	char bytes[4 * TEXT_SIZE] = "";
	const void *old;
	int len;

	old = fdt_getprop(fdt, node, name, &len);
	if (!old)
		len = 0;
	if (offset < 0 || offset > (int)sizeof(bytes) - CELL || len > (int)sizeof(bytes))
		return false;
	if (old)
		memcpy(bytes, old, len);
	fdt32_st(bytes + offset, cell);
	return !fdt_setprop(fdt, node, name, bytes, MAX(len, offset + CELL));
}

static bool is_text(const unsigned char *bytes, int len)
{
	for (int i = 0; i < len; i++)
		if (!isgraph(bytes[i]) && (bytes[i] || !i || !bytes[i - 1]))
			return false;
	return len && !bytes[len - 1];
}

/* "\0" separates the strings of a list. */
static bool set_strings(void *fdt, int node, const char *name, const char *value)
{
	unsigned char bytes[4 * TEXT_SIZE];
	size_t len = 0;

	while (*value && len < sizeof(bytes) - 1) {
		if (starts_with(value, "\\0")) {
			bytes[len++] = '\0';
			value += 2;
			continue;
		}
		if (*value == '\\')
			return false;
		bytes[len++] = *value++;
	}
	bytes[len++] = '\0';
	return !*value && is_text(bytes, len) && !fdt_setprop(fdt, node, name, bytes, len);
}

static bool set_property(void *fdt, int node, const char *name, const char *form, const char *value)
{
	uint32_t cell;

	if (!*form || strchr("={", *form))
		return set_strings(fdt, node, name, value);
	if (!strchr(":?!", *form) || !parse_cell(value, &cell))
		return false;
	if (*form == ':')
		return set_cell(fdt, node, name, atoi(form + 1), cell);
	if (!!cell == (*form == '?'))
		return !fdt_setprop_empty(fdt, node, name);
	fdt_delprop(fdt, node, name);
	return true;
}

static void edit_node(struct overlay *overlay, int node, const char *target, const char *value,
		      struct outcome *outcome)
{
	const char *form = target + strcspn(target, ".;:#?![={");
	const char *source = form + strcspn(form, "={");
	char name[TEXT_SIZE], found[TEXT_SIZE];
	void *fdt = overlay->fdt;

	print_to(name, sizeof(name), "%.*s", (int)(form - target), target);
	/* That renames the node, and there will be none. */
	if (!strcmp(name, "name"))
		return;

	if (node == bus_fragment(overlay))
		outcome->bus = true;
	if (node == panel_node(overlay) || aims_at_panel(overlay, fdt_parent_offset(fdt, node)))
		outcome->panel |= !is_reference(fdt, node, name);

	if (*source == '=') {
		value = source + 1;
	} else if (*source == '{') {
		outcome->bad |= !look_up(source + 1, value, found);
		value = found;
	}
	outcome->bad = outcome->bad || !set_property(fdt, node, name, form, value);
}

/* @parameter is "name" or "name=value". */
enum effect overlay_apply(struct overlay *overlay, const char *parameter)
{
	int len, node, name_len = strcspn(parameter, "=");
	const char *value = parameter[name_len] ? parameter + name_len + 1 : "on";
	const char *pair, *end;
	struct outcome outcome = { };
	fdt32_t phandle;

	pair = fdt_getprop_namelen(overlay->original,
				   fdt_path_offset(overlay->original, "/__overrides__"), parameter,
				   name_len, &len);
	if (!pair)
		return EFFECT_UNKNOWN;

	for (end = pair + len; end - pair > CELL; pair += len + 1) {
		memcpy(&phandle, pair, CELL);
		pair += CELL;
		len = strnlen(pair, end - pair);
		if (!len || len == end - pair)
			return EFFECT_BAD_VALUE;

		node = fdt_node_offset_by_phandle(overlay->fdt, fdt32_to_cpu(phandle));
		if (!phandle) {
			switch_fragments(overlay, pair, value, &outcome);
		} else if (strchr(pair, ':') && pair[len - 1] == '=') {
			outcome.reference = true;
			len += CELL;
		} else {
			edit_node(overlay, node, pair, value, &outcome);
		}
	}

	if (outcome.reference)
		return EFFECT_BOOT_ONLY;
	if (outcome.bad || !*value)
		return EFFECT_BAD_VALUE;
	if (outcome.bus)
		return EFFECT_BUS;
	return outcome.panel ? EFFECT_PANEL : EFFECT_BOOT_ONLY;
}

const char *overlay_bus(const struct overlay *overlay)
{
	return get_string(overlay->fdt, bus_fragment(overlay), "target-path");
}

/* List the nodes that make up the panel's, in the order in which they are merged. */
static int find_layers(const struct overlay *overlay, int layers[MAX_FRAGMENTS + 1])
{
	const void *fdt = overlay->fdt;
	int count = 0, node, number;

	layers[count++] = panel_node(overlay);
	fdt_for_each_subnode(node, fdt, 0) {
		number = fragment_number(fdt, node);
		if (number >= 0 && overlay->enabled[number] && aims_at_panel(overlay, node) &&
		    count <= MAX_FRAGMENTS)
			layers[count++] = fdt_first_subnode(fdt, node);
	}
	return count;
}

/* The layer that has the last word on a property. */
static int find_owner(const struct overlay *overlay, const char *name)
{
	int layers[MAX_FRAGMENTS + 1], last = find_layers(overlay, layers) - 1;

	while (last && !fdt_getprop(overlay->fdt, layers[last], name, NULL))
		last--;
	return layers[last];
}

const char *overlay_compatible(const struct overlay *overlay)
{
	return get_string(overlay->fdt, find_owner(overlay, "compatible"), "compatible");
}

int64_t overlay_number(const struct overlay *overlay, const char *name)
{
	return get_cell(overlay->fdt, find_owner(overlay, name), name);
}

/* A device tree has no types. No number that a panel takes is large enough to look like text. */
static void print_property(FILE *out, const char *name, const void *value, int len)
{
	const fdt32_t *cells = value;
	const char *text = value;

	fputs(name, out);
	if (is_text(value, len))
		for (int at = 0; at < len; at += strlen(text + at) + 1)
			fprintf(out, " \"%s\"", text + at);
	else
		for (int i = 0; i < len / CELL; i++)
			fprintf(out, " %u", fdt32_ld(&cells[i]));
	fputc('\n', out);
}

/* With no regulator to ask, the one chip that cares is told its supply. */
static void print_supply(const struct overlay *overlay, FILE *out)
{
	uint32_t phandle = overlay_number(overlay, "vdd-supply");
	int supply = fdt_node_offset_by_phandle(overlay->fdt, phandle);
	int64_t microvolts = get_cell(overlay->fdt, supply, "regulator-min-microvolt");

	if (microvolts > 0 && !strcmp(overlay_compatible(overlay), "sitronix,st7032") &&
	    overlay_number(overlay, "sitronix,vdd-microvolt") < 0)
		fprintf(out, "sitronix,vdd-microvolt %u\n", (unsigned int)microvolts);
}

static bool is_for_the_tree(const char *name)
{
	static const char *const names[] = {
		"compatible", "phandle", "reg", "status", "vdd-supply",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcmp(name, names[i]))
			return true;
	return false;
}

void overlay_print(const struct overlay *overlay, FILE *out)
{
	int layers[MAX_FRAGMENTS + 1], count = find_layers(overlay, layers), property, len;
	const char *name;
	const void *value;

	for (int i = 0; i < count; i++) {
		fdt_for_each_property_offset(property, overlay->fdt, layers[i]) {
			value = fdt_getprop_by_offset(overlay->fdt, property, &name, &len);
			if (!is_for_the_tree(name) && find_owner(overlay, name) == layers[i])
				print_property(out, name, value, len);
		}
	}
	print_supply(overlay, out);
}
