// SPDX-License-Identifier: GPL-2.0
/*
 * apply BASE.dtb RESULT.dtb OVERLAY.dtbo [PARAMETER[=VALUE]...]
 *
 * Do with one dtoverlay= line what a Raspberry Pi's firmware does, since fdtoverlay knows
 * no parameters, and print the path of the node that the overlay labels "lcd". Only the
 * forms of parameter that dts/ uses are known. A property that is set twice is an error,
 * because the kernel refuses such an overlay at run time.
 */

#include <err.h>
#include <libfdt.h>
#include <search.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define TREE_SIZE	(1024 * 1024)
#define TEXT_SIZE	512
#define BODY		"/__overlay__"

#define must(call) checked(call, #call)

static void *base, *overlay;

static int checked(int result, const char *call)
{
	if (result < 0)
		errx(1, "%s: %s", call, fdt_strerror(result));
	return result;
}

static void *load(const char *path)
{
	FILE *file = fopen(path, "rb");
	void *tree = calloc(1, TREE_SIZE);

	if (!file || !tree || !fread(tree, 1, TREE_SIZE, file))
		err(1, "%s", path);
	fclose(file);
	must(fdt_open_into(tree, tree, TREE_SIZE));
	return tree;
}

static int labelled(const void *tree, const char *label)
{
	const char *path = fdt_getprop(tree, fdt_path_offset(tree, "/__symbols__"), label, NULL);

	if (!path)
		errx(1, "no label %s", label);
	return must(fdt_path_offset(tree, path));
}

static fdt32_t *cell(int node, const char *name, int offset)
{
	int len;
	char *value = fdt_getprop_w(overlay, node, name, &len);

	if (offset + 4 > len)
		errx(1, "%s has nothing at %d", name, offset);
	return (fdt32_t *)(value + offset);
}

static void add(fdt32_t *value, unsigned int delta)
{
	fdt32_st(value, fdt32_ld(value) + delta);
}

static void shift_references(int fixups, int node, unsigned int delta)
{
	const fdt32_t *offsets;
	const char *name;
	int at, len;

	fdt_for_each_property_offset(at, overlay, fixups) {
		offsets = fdt_getprop_by_offset(overlay, at, &name, &len);
		for (int i = 0; i < len / 4; i++)
			add(cell(node, name, fdt32_ld(&offsets[i])), delta);
	}
	fdt_for_each_subnode(at, overlay, fixups) {
		name = fdt_get_name(overlay, at, NULL);
		shift_references(at, must(fdt_subnode_offset(overlay, node, name)), delta);
	}
}

/* Put the overlay's phandles after the base's, and fill in its references to the base. */
static void link_trees(void)
{
	char path[TEXT_SIZE], name[TEXT_SIZE];
	const char *places, *label;
	unsigned int delta;
	int at, len, offset;

	must(fdt_find_max_phandle(base, &delta));
	for (at = 0; at >= 0; at = fdt_next_node(overlay, at, NULL))
		if (fdt_get_phandle(overlay, at))
			add(cell(at, "phandle", 0), delta);
	shift_references(must(fdt_path_offset(overlay, "/__local_fixups__")), 0, delta);

	fdt_for_each_property_offset(at, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		places = fdt_getprop_by_offset(overlay, at, &label, &len);
		for (const char *place = places; place < places + len; place += strlen(place) + 1) {
			if (sscanf(place, "%511[^:]:%511[^:]:%d", path, name, &offset) != 3)
				errx(1, "bad fixup %s", place);
			fdt32_st(cell(must(fdt_path_offset(overlay, path)), name, offset),
				 fdt_get_phandle(base, labelled(base, label)));
		}
	}
}

static unsigned int number(const char *value)
{
	char *end;
	unsigned int result = strtoul(value, &end, 0);

	if (!strcmp(value, "on") || !strcmp(value, "off"))
		return !strcmp(value, "on");
	if (*end)
		errx(1, "%s is no integer", value);
	return result;
}

/* "+1-2=3!4": on, off, as @value says, and as it does not. */
static void switch_fragments(const char *list, const char *value)
{
	char path[TEXT_SIZE], *rest;
	bool on;

	for (; *list; list = rest) {
		on = *list == '+' || (*list != '-' && !!number(value) == (*list == '='));
		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &rest, 10));
		must(fdt_set_name(overlay,
				  fdt_first_subnode(overlay, must(fdt_path_offset(overlay, path))),
				  on ? "__overlay__" : "__dormant__"));
	}
}

/* "a=1,b=2,=3}", where the last is the default. */
static const char *look_up(char *table, const char *key)
{
	size_t len;

	for (char *entry = strtok(table, ",}"); entry; entry = strtok(NULL, ",}")) {
		len = strcspn(entry, "=");
		if (!len || (len == strlen(key) && !strncmp(entry, key, len)))
			return entry + len + 1;
	}
	errx(1, "%s is not among the values", key);
}

static void set_cell(int node, const char *name, int offset, unsigned int value)
{
	char unit[TEXT_SIZE];
	const char *old;
	int len;

	while (!fdt_getprop(overlay, node, name, &len) || len <= offset)
		must(fdt_appendprop_u32(overlay, node, name, 0));
	fdt32_st(cell(node, name, offset), value);

	old = fdt_get_name(overlay, node, NULL);
	if (strcmp(name, "reg") || !strchr(old, '@'))
		return;
	snprintf(unit, sizeof(unit), "%.*s@%x", (int)strcspn(old, "@"), old, value);
	must(fdt_set_name(overlay, node, unit));
}

/* "\0" parts the strings of a list. */
static void set_strings(int node, const char *name, const char *value)
{
	fdt_delprop(overlay, node, name);
	for (const char *end; (end = strstr(value, "\\0")); value = end + 2) {
		must(fdt_appendprop(overlay, node, name, value, end - value));
		must(fdt_appendprop(overlay, node, name, "", 1));
	}
	must(fdt_appendprop_string(overlay, node, name, value));
}

/* @target is a property, then ":OFFSET", "?" or nothing, then "=VALUE", "{TABLE}" or nothing. */
static void set_property(int node, char *target, const char *value)
{
	char *source = target + strcspn(target, "={"), *form, kind;

	if (*source == '{')
		value = look_up(source + 1, value);
	else if (*source && source[1])
		value = source + 1;
	*source = '\0';
	form = target + strcspn(target, ":?");
	kind = *form;
	*form = '\0';

	if (kind == ':')
		set_cell(node, target, atoi(form + 1), number(value));
	else if (kind == '?' && number(value))
		must(fdt_setprop_empty(overlay, node, target));
	else if (kind == '?')
		fdt_delprop(overlay, node, target);
	else if (!strcmp(target, "name"))
		must(fdt_set_name(overlay, node, value));
	else
		set_strings(node, target, value);
}

static void set_parameter(char *argument)
{
	char *name = strsep(&argument, "="), *list, *target, *at, literal[16];
	const char *found, *value;
	unsigned int phandle;
	int len;

	found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name, &len);
	if (!found)
		errx(1, "no parameter %s", name);
	list = memcpy(malloc(len), found, len);

	for (at = list; at < list + len;) {
		value = argument ?: "on";
		phandle = fdt32_ld((fdt32_t *)at);
		target = at + 4;
		at = target + strlen(target) + 1;
		/* A bare "=" takes its value from the next cell. */
		if (at[-2] == '=') {
			snprintf(literal, sizeof(literal), "%u", fdt32_ld((fdt32_t *)at));
			value = literal;
			at += 4;
		}
		if (!phandle) {
			switch_fragments(target, value);
			continue;
		}
		set_property(must(fdt_node_offset_by_phandle(overlay, phandle)), target, value);
	}
	free(list);
}

static void set_once(int node, const char *name)
{
	char path[TEXT_SIZE];
	ENTRY entry = {};

	must(fdt_get_path(base, node, path, sizeof(path)));
	if (asprintf(&entry.key, "%s:%s", path, name) < 0)
		err(1, "asprintf");
	if (hsearch(entry, FIND))
		errx(1, "%s is set twice", entry.key);
	hsearch(entry, ENTER);
}

static void merge(void *tree, int node, const void *source, int from, bool outermost)
{
	const char *name, *value;
	int at, len, child;

	fdt_for_each_property_offset(at, source, from) {
		value = fdt_getprop_by_offset(source, at, &name, &len);
		if (outermost && !strcmp(name, "phandle"))
			continue;
		if (tree == base)
			set_once(node, name);
		must(fdt_setprop(tree, node, name, value, len));
	}
	fdt_for_each_subnode(at, source, from) {
		name = fdt_get_name(source, at, NULL);
		child = fdt_subnode_offset(tree, node, name);
		if (child < 0)
			child = must(fdt_add_subnode(tree, node, name));
		merge(tree, child, source, at, false);
	}
}

/* The node of @tree that a fragment of @source is for, or an error. */
static int target_of(const void *tree, const void *source, int fragment)
{
	const char *path = fdt_getprop(source, fragment, "target-path", NULL);

	if (path)
		return tree == base ? fdt_path_offset(base, path) : -FDT_ERR_NOTFOUND;
	return fdt_node_offset_by_phandle(tree,
					  fdt32_ld(fdt_getprop(source, fragment, "target", NULL)));
}

/* Paths into a fragment are completed. All else is copied, even a phandle. */
static void merge_aliases(int aliases, int from)
{
	char path[TEXT_SIZE];
	const char *name, *value, *body;
	int at, len, node;

	fdt_for_each_property_offset(at, overlay, from) {
		value = fdt_getprop_by_offset(overlay, at, &name, &len);
		body = memmem(value, len, BODY, strlen(BODY));
		if (!body) {
			must(fdt_setprop(base, aliases, name, value, len));
			continue;
		}
		node = must(fdt_path_offset_namelen(overlay, value, body - value));
		node = must(target_of(base, overlay, node));
		must(fdt_get_path(base, node, path, sizeof(path) / 2));
		len = node ? strlen(path) : 0;
		snprintf(path + len, sizeof(path) - len, "%s", body + strlen(BODY));
		must(fdt_setprop_string(base, aliases, name, path));
	}
}

/* First the fragments that edit the overlay itself, and then the others. */
static void merge_fragments(void)
{
	void *copy = memcpy(malloc(TREE_SIZE), overlay, TREE_SIZE);
	int fragment, body, node;

	fdt_for_each_subnode(fragment, copy, 0) {
		body = fdt_subnode_offset(copy, fragment, "__overlay__");
		if (body >= 0 && target_of(overlay, copy, fragment) >= 0)
			merge(overlay, target_of(overlay, copy, fragment), copy, body, true);
	}
	free(copy);

	fdt_for_each_subnode(fragment, overlay, 0) {
		body = fdt_subnode_offset(overlay, fragment, "__overlay__");
		if (body < 0 || target_of(overlay, overlay, fragment) >= 0)
			continue;
		node = must(target_of(base, overlay, fragment));
		if (node == fdt_path_offset(base, "/aliases"))
			merge_aliases(node, body);
		else
			merge(base, node, overlay, body, true);
	}
}

int main(int argc, char **argv)
{
	char path[TEXT_SIZE];
	unsigned int lcd;
	FILE *result;

	if (argc < 4)
		errx(2, "usage: apply BASE.dtb RESULT.dtb OVERLAY.dtbo [PARAMETER[=VALUE]...]");
	base = load(argv[1]);
	overlay = load(argv[3]);
	hcreate(TEXT_SIZE);

	link_trees();
	lcd = fdt_get_phandle(overlay, labelled(overlay, "lcd"));
	for (int i = 4; i < argc; i++)
		set_parameter(argv[i]);
	merge_fragments();

	must(fdt_get_path(base, must(fdt_node_offset_by_phandle(base, lcd)), path, sizeof(path)));
	puts(path);
	must(fdt_pack(base));
	result = fopen(argv[2], "wb");
	if (!result || !fwrite(base, fdt_totalsize(base), 1, result) || fclose(result))
		err(1, "%s", argv[2]);
	return 0;
}
