/* SPDX-License-Identifier: GPL-2.0 */
/* Found only on kernels before 6.5 that lack the backport: as much as the driver uses. */
#ifndef AUXLCD_COMPAT_CLEANUP_H
#define AUXLCD_COMPAT_CLEANUP_H

#include <linux/mutex.h>

#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

#define DEFINE_CLASS(name, type, leave, enter, ...)					\
	typedef type name##_t;								\
	static inline name##_t name##_enter(__VA_ARGS__) { return enter; }		\
	static inline void name##_leave(name##_t *held) { name##_t _T = *held; leave; }

#define CLASS(name, variable) \
	name##_t variable __attribute((cleanup(name##_leave))) = name##_enter

#define guard(name) CLASS(name, __UNIQUE_ID(held))
#define scoped_guard(name, lock) for (CLASS(name, held)(lock), *over = NULL; !over; over = &held)

DEFINE_CLASS(mutex, struct mutex *, mutex_unlock(_T), (mutex_lock(lock), lock), struct mutex *lock)

#endif
