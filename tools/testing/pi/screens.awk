# SPDX-License-Identifier: GPL-2.0
# awk -v address=0x3e -v wiring=st7032|pcf8574 -f screens.awk TRACE
#
# Follow QEMU's trace of the I2C bus as a 16x2 panel would. After each message, print
# "bytes N" and, if the display is on, "screen TOP|BOTTOM". Codes outside ASCII are \xNN.

function hex(text,    i, value) {
	for (i = 1; i <= length(text); i++)
		value = value * 16 + index("0123456789abcdef", substr(text, i, 1)) - 1
	return value
}

function bit(value, n) {
	return int(value / 2 ^ n) % 2
}

function execute(is_data, byte,    i) {
	if (is_data) {
		if (in_text)
			ram[counter++] = byte
	} else if (byte >= 128) {
		in_text = 1
		counter = byte - 128
	} else if (byte >= 64) {
		# In the ST7032's second table, only the icon address leaves the text.
		if (!second_table || byte < 80)
			in_text = 0
	} else if (byte >= 32) {
		narrow = !bit(byte, 4)
		second_table = wiring == "st7032" && bit(byte, 0)
	} else if (byte >= 8 && byte < 16) {
		on = bit(byte, 2)
	} else if (byte >= 1 && byte < 4) {
		in_text = 1
		counter = 0
		if (byte == 1)
			split("", ram)
	}
}

# A control byte says what follows, and whether another control byte comes after that.
function st7032(byte) {
	if (bytes == 1 || control_next) {
		control = byte
		control_next = 0
		return
	}
	execute(bit(control, 6), byte)
	control_next = bit(control, 7)
}

# RS, R/W and E are bits 0 to 2. The panel takes bits 4 to 7 as E falls.
function pcf8574(byte,    nibble) {
	nibble = int(port / 16)
	if (bit(port, 2) && !bit(byte, 2) && !bit(port, 1)) {
		if (!narrow) {
			execute(bit(port, 0), nibble * 16)
		} else if (half) {
			half = 0
			execute(bit(port, 0), high * 16 + nibble)
		} else {
			half = 1
			high = nibble
		}
	}
	port = byte
}

function row(start,    i, code, text) {
	for (i = start; i < start + 16; i++) {
		code = i in ram ? ram[i] : 32
		text = text sprintf(code >= 32 && code < 127 ? "%c" : "\\x%02x", code)
	}
	sub(/ +$/, "", text)
	return text
}

!index($0, "(addr:" address ")") { next }

/ start/ { bytes = 0 }

/ send/ {
	bytes++
	sub(/.*data:0x/, "")
	if (wiring == "st7032")
		st7032(hex($0))
	else
		pcf8574(hex($0))
}

/ finish/ {
	print "bytes", bytes
	if (on)
		print "screen", row(0) "|" row(64)
}
