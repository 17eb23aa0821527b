# SPDX-License-Identifier: GPL-2.0

ccflags-y += -DAUXLCD_SIM

obj-$(CONFIG_AUXLCD_SIM)	+= auxlcd-sim.o

auxlcd-sim-y			:= main.o config.o config-board.o debugfs.o control.o
auxlcd-sim-y			+= power.o panel.o watch.o backlight.o
auxlcd-sim-y			+= aip31068.o hd44780.o st7032.o st7920.o ws0010.o rom.o
auxlcd-sim-y			+= parallel.o framing.o expander.o gpio.o i2c.o
auxlcd-sim-$(CONFIG_SPI_MASTER)	+= spi.o
auxlcd-sim-$(CONFIG_PWM)	+= pwm.o
auxlcd-sim-$(CONFIG_OF_OVERLAY)	+= overlay.o
