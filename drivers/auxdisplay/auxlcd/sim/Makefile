# SPDX-License-Identifier: GPL-2.0

ccflags-y += -DAUXLCD_SIM

obj-$(CONFIG_AUXLCD_SIM)	+= auxlcd-sim.o

auxlcd-sim-y			:= main.o config.o panel.o watch.o debugfs.o control.o
auxlcd-sim-y			+= hd44780.o st7032.o st7920.o rom.o
auxlcd-sim-y			+= parallel.o gpio.o i2c.o
auxlcd-sim-$(CONFIG_SPI_MASTER)	+= spi.o
auxlcd-sim-$(CONFIG_PWM)	+= pwm.o
auxlcd-sim-$(CONFIG_OF_OVERLAY)	+= overlay.o
