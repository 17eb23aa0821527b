/* SPDX-License-Identifier: GPL-2.0 */
/* Found only on kernels before 6.5 that lack the backport: as much as the driver uses. */
#ifndef AUXLCD_COMPAT_CLEANUP_H
#define AUXLCD_COMPAT_CLEANUP_H

#include <linux/mutex.h>

#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

#define DEFINE_CLASS(name, type, leave, enter, ...)				\
	static inline typeof(type) name##_enter(__VA_ARGS__) { return enter; }	\
	static inline void name##_leave(void *held) { typeof(type) _T = *(void **)held; leave; }

#define CLASS(name, variable) \
	__auto_type __attribute((cleanup(name##_leave))) variable = name##_enter

#define guard(name) CLASS(name, __UNIQUE_ID(held))
#define scoped_guard(name, lock) \
	for (bool over = false; !over; over = true) \
		for (CLASS(name, held)(lock); !over; over = true)

DEFINE_CLASS(mutex, struct mutex *, mutex_unlock(_T), (mutex_lock(lock), lock), struct mutex *lock)

#endif
