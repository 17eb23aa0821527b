// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: modules, kernel headers and overlays. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "doctor/doctor.h"
#include "panel/client.h"
#include "panel/kernel.h"
#include "panel/saved.h"
#include "util/boot.h"

/* Whether one of depmod's lists has a line for @module. */
static bool is_listed(const char *release, const char *list, const char *module)
{
	char path[PATH_MAX], *line = NULL;
	bool found = false;
	size_t size = 0;
	FILE *file;

	print_to(path, sizeof(path), "/lib/modules/%s/%s", release, list);
	file = fopen(path, "re");
	if (!file)
		return false;
	while (!found && getline(&line, &size, file) >= 0) {
		*(strstr(line, ".ko") ?: line) = '\0';
		found = !strcmp(kernel_module_name(basename(line)), module);
	}
	free(line);
	fclose(file);
	return found;
}

static void check_headers(const struct utsname *kernel)
{
	const char *flavour = strstr(kernel->release, "-rpi-");

	if (exists("/lib/modules/%s/build/Makefile", kernel->release))
		return;

	report_problem("no-headers",
		       "the headers of kernel %s are missing, so no module can be built.",
		       kernel->release);
	if (boot_directory() && sizeof(long) == 4 && !strcmp(kernel->machine, "aarch64")) {
		advise("A 32-bit system has none for its 64-bit kernel. Install the 64-bit");
		advise("system. To learn whether this board has a 32-bit kernel instead, run");
		advise("  %s/share/auxlcd/check-headers",
		       exists("/usr/local/share/auxlcd") ? "/usr/local" : "/usr");
	} else {
		advise("Run 'sudo apt install linux-headers-%s'.",
		       flavour ? flavour + 1 : kernel->release);
	}
}

/* Return whether the module is loaded or built in. */
bool check_module(const char *name)
{
	struct utsname kernel;
	char module[64];

	uname(&kernel);
	print_to(module, sizeof(module), "%s", name);
	kernel_module_name(module);
	if (exists("/sys/module/%s", module) ||
	    is_listed(kernel.release, "modules.builtin", module))
		return true;

	if (!is_listed(kernel.release, "modules.dep", module)) {
		report_problem("no-module", "the module %s is not installed for kernel %s.", name,
			       kernel.release);
		advise("Install the package auxlcd-dkms, or run 'sudo dkms autoinstall'.");
		check_headers(&kernel);
	} else if (strcmp(name, "auxlcd")) {
		/* The core alone is loaded only when a panel's module needs it. */
		report_problem("not-loaded", "the module %s is installed, but not loaded.", name);
		advise("Run 'sudo modprobe %s'. If that is needed after each boot,", name);
		advise("look for a blacklist line in /etc/modprobe.d.");
	}
	return false;
}

static void advise_overlay_line(const char *boot)
{
	advise("For a panel on I2C, run 'sudo lcdctl setup'. Or add the line for your");
	advise("panel to %s/config.txt, and reboot:", boot);
	advise("  " BOOT_OVERLAY "auxlcd-st7032           ST7032i on I2C");
	advise("  " BOOT_OVERLAY "auxlcd-aip31068         Grove, DFRobot or Waveshare board");
	advise("  " BOOT_OVERLAY "auxlcd-pcf8574          HD44780 with the common I2C backpack");
	advise("  " BOOT_OVERLAY "auxlcd-mcp23008         HD44780 with Adafruit's backpack");
	advise("  " BOOT_OVERLAY "auxlcd-mcp23017         Adafruit's plate with keys");
	advise("  " BOOT_OVERLAY "auxlcd-hd44780          HD44780 on GPIO");
	advise("  " BOOT_OVERLAY "auxlcd-ws0010           WS0010 OLED on GPIO");
	advise("  " BOOT_OVERLAY "auxlcd-ws0010-pcf8574   WS0010 OLED with an I2C backpack");
	advise("  " BOOT_OVERLAY "auxlcd-st7920           ST7920 on GPIO");
	advise("  " BOOT_OVERLAY "auxlcd-st7920-spi       ST7920 on SPI");
}

/* The device tree has no panel: say why not. */
void check_overlay(void)
{
	char line[BOOT_LINE_SIZE], *name = line + strlen(BOOT_OVERLAY);
	const char *boot = boot_directory();

	if (!boot) {
		report_problem("no-overlay", "nothing tells the kernel of a panel.");
		advise("For a panel on I2C, run 'sudo lcdctl setup'. For any other, add a node");
		advise("to the device tree.");
		return;
	}
	if (!boot_find(BOOT_OVERLAY "auxlcd", line)) {
		report_problem("no-overlay", "config.txt names no auxlcd overlay.");
		advise_overlay_line(boot);
		return;
	}

	name[strcspn(name, ",:")] = '\0';
	if (exists("%s/overlays/%s.dtbo", boot, name)) {
		report_problem("no-overlay", "config.txt names %s, but it was not applied.", name);
		advise("Reboot. If that does not help, see that it is not in another model's");
		advise("[section], and look for a bad parameter with 'sudo vclog --msg'.");
	} else {
		report_problem("no-overlay",
			       "config.txt names %s, but %s/overlays has no such file.",
			       name, boot);
		advise("Check the spelling, install the package auxlcd, and reboot.");
	}
}

static void check_saved_panel(const struct saved_panel *saved)
{
	struct panel panel;
	int bus;

	if (!panel_parse(&panel, saved->words)) {
		report_problem("saved-panel", "line %d of " SAVED_FILE ": %s.", saved->line,
			       failure());
	} else if (!adapter_by_name(saved->adapter, &bus)) {
		report_note("%s is saved, and waits for the adapter %s.", saved->words,
			    saved->adapter);
	} else if (client_holder((struct place) { bus, panel.address }) == HOLDER_NONE) {
		report_problem("saved-panel", "%s is saved for I2C bus %d, but not attached.",
			       saved->words, bus);
		advise("'sudo lcdctl attach --saved' attaches it, or says why it cannot.");
		check_module(panel.model->module);
	}
}

/* Return how many panels are saved in our own file. */
int check_saved(void)
{
	static struct saved saved;
	size_t size;
	char *text = load_file(SAVED_FILE, &size);

	if (!text)
		return 0;
	if (saved_parse(&saved, text, size))
		for (int i = 0; i < saved.count; i++)
			check_saved_panel(&saved.panels[i]);
	else
		report_problem("saved-panel", SAVED_FILE " is not used: %s.", failure());
	free(text);
	return saved.count;
}
