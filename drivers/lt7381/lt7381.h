/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LT7381_H
#define LT7381_H

#include "../bte/bte_convert.h"
#include "../bte/bte_device.h"
#include "../bte/periph/bte_periph.h"
#include "lt7381_regs.h"

/**
 * struct lt7381_variant - What differs within the family
 * @raio: The PLLs are RAiO's, not Levetop's.
 * @sdram_layout: Banks, rows and columns, as the register has them.
 * @ram_size: The most RAM that the layout reaches.
 * @panel_bits: The most data lines to the panel.
 * @serial_flash: It has the SPI master, and loads from a flash on it.
 * @few_pins: The small package, without I2C master, keypad and most GPIO lines.
 */
struct lt7381_variant {
	bool raio;
	u8 sdram_layout;
	u32 ram_size;
	u8 panel_bits;
	bool serial_flash;
	bool few_pins;
};

/* A PLL's two registers, and the frequency that they give. */
struct lt7381_pll {
	u16 value;
	u32 hz;
};

/**
 * struct lt7381 - The back end's state, under the bus lock
 * @variant: Which chip.
 * @pixel_pll: For the panel.
 * @core_pll: For the core, and with the same setting for the memory.
 * @poll_fifo: Wait for the write FIFO instead of trusting it to keep up.
 * @config: For LT7381_CONFIG.
 * @windows: For LT7381_WINDOWS.
 * @display: For LT7381_DISPLAY.
 * @tables: For LT7381_TABLES.
 * @irq_enable: For LT7381_IRQ_ENABLE.
 * @key_selects: For LT7381_PANEL_PINS.
 * @key_gpios: The same pins, as bits of port D.
 * @port_c_driven: The outputs of port C.
 * @port_c_levels: Their levels.
 * @i2c_node: The I2C master's node, or NULL if it is not in use.
 * @spi_node: The SPI master's, likewise.
 */
struct lt7381 {
	const struct lt7381_variant *variant;
	struct lt7381_pll pixel_pll;
	struct lt7381_pll core_pll;
	bool poll_fifo;
	u8 config;
	u8 windows;
	u8 display;
	u8 tables;
	u8 irq_enable;
	u8 key_selects;
	u8 key_gpios;
	u8 port_c_driven;
	u8 port_c_levels;
	struct device_node *i2c_node;
	struct device_node *spi_node;
};

static inline struct lt7381 *to_lt7381(struct bte_device *bte)
{
	return bte->priv;
}

/* The code of a depth, in every register that has one. */
static inline u8 lt7381_depth(unsigned int cpp)
{
	return cpp - 1;
}

/* lt7381_accel.c */
extern const struct bte_accel_funcs lt7381_accel_funcs;

/* lt7381_clock.c */
int lt7381_clock_init(struct bte_device *bte);
void lt7381_clock_slow_bus(struct bte_device *bte);
int lt7381_clock_start(struct bte_device *bte);
int lt7381_clock_wait_locked(struct bte_device *bte);
bool lt7381_clock_is_set(struct bte_device *bte);
void lt7381_clock_fast_bus(struct bte_device *bte);

/* lt7381_display.c */
extern const struct bte_timing_limits lt7381_timing_limits;
int lt7381_display_init(struct bte_device *bte);
void lt7381_display_configure(struct bte_device *bte);
void lt7381_show(struct bte_device *bte, const struct bte_pos *pos);
void lt7381_set_display(struct bte_device *bte, bool on);
void lt7381_set_color_bars(struct bte_device *bte, bool on);
void lt7381_select_bank(struct bte_device *bte, unsigned int reg);
void lt7381_set_overlay(struct bte_device *bte, unsigned int index,
			const struct bte_window *window);
void lt7381_set_cursor(struct bte_device *bte, const struct bte_cursor *cursor, bool load);
void lt7381_set_gamma(struct bte_device *bte, const struct bte_gamma *gamma);
void lt7381_arm_vsync(struct bte_device *bte);
bool lt7381_service(struct bte_device *bte);

/* lt7381_engine.c */
void lt7381_engine_init(struct bte_device *bte);
void lt7381_engine_configure(struct bte_device *bte);
void lt7381_set_image(struct bte_bus *bus, u8 reg, const struct bte_pos *pos);
void lt7381_set_host_format(struct bte_bus *bus, unsigned int cpp);
void lt7381_set_color(struct bte_bus *bus, u8 reg, u32 pixel, unsigned int cpp);
void lt7381_set_expansion_colors(struct bte_bus *bus, const struct bte_op *op, bool opaque);
void lt7381_set_canvas(struct bte_bus *bus, const struct bte_pos *pos);
void lt7381_set_window(struct bte_bus *bus, u16 x, u16 y, u16 width, u16 height);
void lt7381_aim_blitter(struct bte_bus *bus, const struct bte_op *op, u8 code, u8 rop);
void lt7381_send_row(struct bte_device *bte, const u8 *row, u32 width, unsigned int cpp);
unsigned int lt7381_draw(struct bte_device *bte, const struct bte_op *op);

/* lt7381_periph.c, and the files of the peripherals */
extern const struct bte_power_funcs lt7381_power_funcs;
int lt7381_periph_init(struct bte_device *bte);
int lt7381_add_devices(struct bte_device *bte);
int lt7381_i2c_master_add(struct bte_device *bte);
int lt7381_pins_add(struct bte_device *bte);
void lt7381_drive_pwm0_pin(struct bte_device *bte, bool high);
int lt7381_pwm_add(struct bte_device *bte);
int lt7381_spi_master_add(struct bte_device *bte);

/* lt7381_start.c */
u16 lt7381_refresh_interval(u32 memory_hz);
int lt7381_start(struct bte_device *bte);
int lt7381_check(struct bte_device *bte);
int lt7381_resync(struct bte_device *bte, bool cut_short);

#endif
