/* SPDX-License-Identifier: GPL-2.0 */
/* Found only on early 6.1, which has no such header of its own. */
#if IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(name) EXPORT_SYMBOL_NS_GPL(name, "EXPORTED_FOR_KUNIT_TESTING")
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif
