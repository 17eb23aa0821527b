// SPDX-License-Identifier: GPL-2.0
/* An I2C panel, as the words "PANEL,PARAMETER..." describe it. */

#include <stdarg.h>
#include <string.h>

#include "panel/overlay.h"
#include "panel/panel.h"

/* These can neither end a line of config.txt nor lead out of the overlays' directory. */
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
#define CHARACTERS	NAME_CHARACTERS ",=./@\\"

static void append(char words[WORDS_SIZE], const char *word)
{
	size_t len = strlen(words);

	print_to(words + len, WORDS_SIZE - len, "%s%s", len ? "," : "", word);
}

static bool apply(struct panel *panel, struct overlay *overlay, const char *kind, const char *word)
{
	int len = strcspn(word, "=");

	switch (overlay_apply(overlay, word)) {
	case EFFECT_UNKNOWN:
		return fail("%s has no parameter '%.*s'; overlays.md in the manual lists them",
			    kind, len, word);
	case EFFECT_BAD_VALUE:
		return fail("%.*s cannot be '%s'", len, word, word[len] ? word + len + 1 : "");
	case EFFECT_BOOT_ONLY:
		return fail("%.*s cannot work at run time; it needs dtoverlay=auxlcd-%s",
			    len, word, kind);
	case EFFECT_PANEL:
		append(panel->words, word);
		return true;
	default:
		return true;
	}
}

static bool describe(struct panel *panel, struct overlay *overlay, const char *kind, char *rest)
{
	const char *word;
	int64_t address;
	FILE *out;

	panel->model = model_by_compatible(overlay_compatible(overlay));
	if (!panel->model || !panel->model->i2c_name)
		return fail("%s is not on I2C; it needs dtoverlay=auxlcd-%s or a device-tree node",
			    kind, kind);
	append(panel->words, kind);
	while ((word = strsep(&rest, ",")))
		if (!apply(panel, overlay, kind, word))
			return false;

	address = overlay_number(overlay, "reg");
	if (address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return fail("addr must be from 0x%02x to 0x%02x", FIRST_ADDRESS, LAST_ADDRESS);
	panel->address = address;
	panel->columns = overlay_number(overlay, "display-width-chars");
	panel->rows = overlay_number(overlay, "display-height-chars");
	panel->backlight_address = overlay_number(overlay, "icore,backlight-address");
	print_to(panel->bus, sizeof(panel->bus), "%s", overlay_bus(overlay));

	out = allocated(fmemopen(panel->properties, sizeof(panel->properties), "w"));
	overlay_print(overlay, out);
	return !fclose(out) || fail("the panel has too many properties");
}

bool panel_parse(struct panel *panel, const char *words)
{
	char copy[WORDS_SIZE], *rest = copy, *kind;
	struct overlay *overlay;
	bool good;

	if (strlen(words) >= sizeof(copy))
		return fail("the panel's description is over %d characters long", WORDS_SIZE - 1);
	if (words[strspn(words, CHARACTERS)])
		return fail("a panel's description has only letters, digits and , = _ - . / @ \\");

	print_to(copy, sizeof(copy), "%s", words);
	kind = strsep(&rest, ",");
	/* As it is copied from config.txt. */
	if (starts_with(kind, "dtoverlay="))
		kind += strlen("dtoverlay=");
	if (starts_with(kind, "auxlcd-"))
		kind += strlen("auxlcd-");
	if (kind[strspn(kind, NAME_CHARACTERS)])
		return fail("'%s' is no kind of panel; that comes before the parameters", kind);

	overlay = overlay_open(kind);
	if (!overlay)
		return false;
	*panel = (struct panel) { };
	good = describe(panel, overlay, kind, rest);
	overlay_close(overlay);
	return good;
}

static bool is_same(const struct panel *a, const struct panel *b)
{
	return a->address == b->address && !strcmp(a->properties, b->properties);
}

/* Give one parameter a value, in place of any that it has. A default is left unsaid. */
bool panel_set(struct panel *panel, const char *format, ...)
{
	char parameter[WORDS_SIZE], old[WORDS_SIZE], words[WORDS_SIZE] = "", *rest = old, *word;
	struct panel without, with;
	va_list list;
	size_t len;

	va_start(list, format);
	vsnprintf(parameter, sizeof(parameter), format, list);
	va_end(list);
	len = strcspn(parameter, "=");

	print_to(old, sizeof(old), "%s", panel->words);
	while ((word = strsep(&rest, ",")))
		if (strcspn(word, "=") != len || strncmp(word, parameter, len))
			append(words, word);
	if (!panel_parse(&without, words))
		return false;
	if (strlen(words) + 1 + strlen(parameter) >= sizeof(words))
		return fail("the panel's description is over %d characters long", WORDS_SIZE - 1);
	append(words, parameter);
	if (!panel_parse(&with, words))
		return false;
	*panel = is_same(&with, &without) ? without : with;
	return true;
}
