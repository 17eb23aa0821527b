// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's lines in the text of a Raspberry Pi's config.txt.
 *
 * An entry is a dtoverlay line and the dtparam lines up to the next one. Those may
 * also hold parameters of the board itself, which are never touched.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "panel/adapter.h"
#include "panel/config.h"
#include "panel/overlay.h"
#include "util/boot.h"

#define OUR_OVERLAY	BOOT_OVERLAY "auxlcd-"
#define PARAMETERS	"dtparam="
#define SHORT_LINE	78	/* what even old firmware reads whole */

/* Whether this Pi obeys a line. Of two filters, the greater value holds. */
enum verdict { OBEYED, UNCERTAIN, OTHER_MODEL, NEVER };

struct line {
	const char *start;
	size_t size;		/* with its ending */
	char *text;		/* without that, and without blanks around it */
	enum verdict verdict;
	bool filtered;		/* it is under anything but [all] */
	char *replacement;	/* whole lines in its place, or NULL */
};

struct config {
	struct line *lines;
	size_t count;		/* one more line stands for the end of the file */
	const char *ending;
};

/* A filter of models replaces the last of its kind. Other kinds add to it. */
static void follow_filter(const char *text, int family, enum verdict *model, enum verdict *other,
			  bool *filtered)
{
	*filtered = true;
	if (starts_with(text, "[all]")) {
		*model = OBEYED;
		*other = OBEYED;
		*filtered = false;
	} else if (starts_with(text, "[none]")) {
		*other = NEVER;
	} else if (!starts_with(text, "[pi") && !starts_with(text, "[cm")) {
		*other = *other == NEVER ? NEVER : UNCERTAIN;
	} else if (family < 0 || !isdigit((unsigned char)text[3])) {
		*model = UNCERTAIN;
	} else if (text[3] != '0' + family) {
		*model = OTHER_MODEL;
	} else {
		/* [pi400] and [cm4] are only some of the boards that pass [pi4]. */
		*model = text[1] == 'p' && text[4] == ']' ? OBEYED : UNCERTAIN;
	}
}

static void split(struct config *config, const char *text, int family)
{
	enum verdict model = OBEYED, other = OBEYED;
	bool filtered = false;
	struct line *line;
	size_t blanks, len;

	*config = (struct config) { .ending = line_ending(text) };
	for (;; text += line->size, config->count++) {
		config->lines = allocated(reallocarray(config->lines, config->count + 1,
						       sizeof(*line)));
		line = &config->lines[config->count];
		len = strcspn(text, "\n");
		*line = (struct line) { .start = text, .size = len + !!text[len] };

		blanks = strspn(text, " \t");
		while (len > blanks && strchr(" \t\r", text[len - 1]))
			len--;
		line->text = allocated(strndup(text + blanks, len - blanks));
		if (*line->text == '[')
			follow_filter(line->text, family, &model, &other, &filtered);
		line->verdict = model > other ? model : other;
		line->filtered = filtered;
		if (!line->size)
			return;
	}
}

/* Apply a list of parameters, and print those that the overlay lacks to @foreign. */
static void apply_list(struct overlay *overlay, const char *list, FILE *foreign)
{
	char *copy = allocated(strndup(list, strcspn(list, " \t"))), *rest = copy, *word;

	while ((word = strsep(&rest, ",")))
		if (*word && overlay_apply(overlay, word) == EFFECT_UNKNOWN && foreign)
			fprintf(foreign, "%s%s", ftell(foreign) ? "," : PARAMETERS, word);
	free(copy);
}

/* The next dtparam line of the entry that @line belongs to, or NULL. */
static struct line *next_parameters(struct line *line, enum verdict verdict)
{
	while ((++line)->size) {
		if (line->verdict > UNCERTAIN && line->verdict != verdict)
			continue;
		if (starts_with(line->text, BOOT_OVERLAY))
			return NULL;
		if (starts_with(line->text, PARAMETERS))
			return line;
	}
	return NULL;
}

/* If @line begins an entry for @place, return its overlay. */
static struct overlay *open_entry(struct line *line, struct place place)
{
	const char *kind = line->text + strlen(OUR_OVERLAY);
	struct overlay *overlay;
	char name[64];

	if (line->verdict == NEVER || !starts_with(line->text, OUR_OVERLAY))
		return NULL;
	print_to(name, sizeof(name), "%.*s", (int)strcspn(kind, ",: \t/"), kind);
	overlay = overlay_open(name);
	if (!overlay)
		return NULL;

	kind += strlen(name);
	apply_list(overlay, kind + (*kind == ':'), NULL);
	for (struct line *more = line; (more = next_parameters(more, line->verdict));)
		apply_list(overlay, more->text + strlen(PARAMETERS), NULL);
	if (overlay_number(overlay, "reg") == place.address &&
	    adapter_by_alias(overlay_bus(overlay)) == place.bus)
		return overlay;
	overlay_close(overlay);
	return NULL;
}

/* Take the overlay's parameters out of a dtparam line. Return whether any others remain. */
static bool strip_parameters(struct line *line, struct overlay *overlay, const char *ending)
{
	size_t len;
	char *kept;
	FILE *out = allocated(open_memstream(&kept, &len));

	apply_list(overlay, line->text + strlen(PARAMETERS), out);
	fflush(out);
	if (len && len == strcspn(line->text, " \t")) {
		fclose(out);
		free(kept);
		return true;
	}
	if (len)
		fputs(ending, out);
	fclose(out);
	free(line->replacement);
	line->replacement = kept;
	return len;
}

/* The lines for @words, none of them longer than the firmware reads. */
static char *make_entry(const char *words, const char *ending)
{
	size_t size, len, column;
	char *entry;
	FILE *out = allocated(open_memstream(&entry, &size));

	len = strcspn(words, ",");
	column = fprintf(out, OUR_OVERLAY "%.*s", (int)len, words);
	for (words += len; *words++ && column <= BOOT_LINE_MAX; words += len) {
		len = strcspn(words, ",");
		if (column + 1 + len > SHORT_LINE) {
			fputs(ending, out);
			column = fprintf(out, PARAMETERS "%.*s", (int)len, words);
		} else {
			column += fprintf(out, ",%.*s", (int)len, words);
		}
	}
	fputs(ending, out);
	fclose(out);
	if (column <= BOOT_LINE_MAX)
		return entry;
	free(entry);
	fail("a parameter is too long for a line of %d characters", BOOT_LINE_MAX);
	return NULL;
}

static char *join(const char *first, const char *second)
{
	char *both;

	return allocated(asprintf(&both, "%s%s", first, second) < 0 ? NULL : both);
}

/* Put @entry, or nothing, in place of the one that begins at @line. */
static void replace_entry(struct line *line, struct overlay *overlay, const char *entry,
			  const char *ending)
{
	bool others = false;

	for (struct line *more = line; (more = next_parameters(more, line->verdict));)
		others |= strip_parameters(more, overlay, ending);
	/* An empty dtoverlay keeps the board's parameters from the overlay before this one. */
	if (!entry && others)
		line->replacement = join(BOOT_OVERLAY, ending);
	else
		line->replacement = join(entry ?: "", "");
}

/* If another model has its own entry, this one must not reach that model too. */
static void append_entry(FILE *out, const struct config *config, const char *entry, int family)
{
	const struct line *end = &config->lines[config->count];
	const char *ending = config->ending;

	if (config->count && !end[-1].replacement && end->start[-1] != '\n')
		fputs(end->start[-1] == '\r' ? "\n" : ending, out);
	if (end->filtered)
		fprintf(out, "[all]%s", ending);
	if (family >= 0)
		fprintf(out, "[pi%d]%s%s[all]%s", family, ending, entry, ending);
	else
		fputs(entry, out);
}

static bool edit(struct config *config, struct place place, const char *entry, int family,
		 FILE *out)
{
	struct line *line, *end = &config->lines[config->count];
	struct overlay *overlay;
	bool elsewhere = false;

	for (line = config->lines; line < end; line++) {
		overlay = open_entry(line, place);
		if (!overlay)
			continue;
		if (line->verdict == OBEYED) {
			replace_entry(line, overlay, entry, config->ending);
			entry = NULL;
		}
		overlay_close(overlay);
		elsewhere |= line->verdict == OTHER_MODEL;
		if (line->verdict == UNCERTAIN)
			return fail("line %zu has this panel under a [filter] that %s",
				    line - config->lines + 1,
				    "may or may not hold on this Pi; change it by hand");
	}

	for (line = config->lines; line < end; line++) {
		if (line->replacement)
			fputs(line->replacement, out);
		else
			fwrite(line->start, 1, line->size, out);
	}
	if (entry)
		append_entry(out, config, entry, elsewhere ? family : -1);
	return true;
}

char *config_edit(const char *text, struct place place, const char *words, int family)
{
	size_t mark = mark_length(text), size;
	char *entry = NULL, *result;
	struct config config;
	bool good;
	FILE *out;

	if (words) {
		entry = make_entry(words, line_ending(text));
		if (!entry)
			return NULL;
	}
	split(&config, text + mark, family);
	out = allocated(open_memstream(&result, &size));
	fwrite(text, 1, mark, out);
	good = edit(&config, place, entry, family, out);
	fclose(out);

	for (size_t i = 0; i <= config.count; i++) {
		free(config.lines[i].text);
		free(config.lines[i].replacement);
	}
	free(config.lines);
	free(entry);
	if (good)
		return result;
	free(result);
	return NULL;
}
