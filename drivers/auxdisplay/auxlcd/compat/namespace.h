/* SPDX-License-Identifier: GPL-2.0 */
/* Before 6.13, a symbol namespace was a bare word and not a string. */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 13
#include <linux/module.h>
/* It imports a namespace itself, in the old way. */
#include <linux/pwm.h>

#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#undef EXPORT_SYMBOL_NS_GPL
#if LINUX_VERSION_PATCHLEVEL < 5
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "_gpl", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "GPL", ns)
#endif
#endif
