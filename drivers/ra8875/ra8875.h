/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RA8875_H
#define RA8875_H

#include "../bte/bte_convert.h"
#include "../bte/bte_device.h"
#include "../bte/periph/bte_periph.h"
#include "ra8875_regs.h"

#define RA8875_MAX_WIDTH	800
#define RA8875_MAX_HEIGHT	480

struct ra8875_read_rows;
struct ra8875_touch;

/* The output that switches the panel on. */
enum ra8875_panel_enable {
	RA8875_ENABLE_GPOX,
	RA8875_ENABLE_GPO0,
	RA8875_ENABLE_NONE,
};

/**
 * struct ra8875_clock - The PLL and the bus speeds that follow from it
 * @multiplier: For RA8875_PLL_MULTIPLIER.
 * @shift: For RA8875_PLL_SHIFT.
 * @pixel_shift: The pixel clock is the system clock shifted right by this.
 * @system_hz: The system clock.
 * @init_hz: Fastest SPI clock until the PLL is set.
 * @read_hz: Fastest SPI clock for reads that the wiring allows.
 */
struct ra8875_clock {
	u8 multiplier;
	u8 shift;
	u8 pixel_shift;
	u32 system_hz;
	u32 init_hz;
	u32 read_hz;
};

/**
 * struct ra8875_readback - How this chip returns its RAM
 * @rows: Room to work in.
 * @dummies: Read cycles before the first pixel.
 * @high_byte_first: The order of a 16-bit pixel.
 */
struct ra8875_readback {
	struct ra8875_read_rows *rows;
	u8 dummies;
	bool high_byte_first;
};

/**
 * struct ra8875 - The back end's state, under the bus lock
 * @clock: Fixed at probe.
 * @readback: Likewise.
 * @panel_enable: Likewise.
 * @legacy: The node was written for fb_ra8875.
 * @light: Such a node's led-gpios, or NULL.
 * @started: What probe finds out about the board is settled.
 * @pixel_pairs: A cycle on 16 data lines carries two 8-bit pixels.
 * @poll_fifo: Test the status before each item of an expansion.
 * @touch: The touch screen, or NULL.
 * @touch_active: Somebody has it open.
 * @cursor_on: The graphic cursor is visible.
 * @layer: The layer that is the screen, from 0.
 * @overlay_mode: For RA8875_LAYERS while the overlay is visible, else 0.
 * @gpo: For RA8875_GPO.
 * @irq_enable: For RA8875_IRQ_ENABLE.
 */
struct ra8875 {
	struct ra8875_clock clock;
	struct ra8875_readback readback;
	enum ra8875_panel_enable panel_enable;
	bool legacy;
	struct gpio_desc *light;
	bool started;
	bool pixel_pairs;
	bool poll_fifo;
	struct ra8875_touch *touch;
	bool touch_active;
	bool cursor_on;
	u8 layer;
	u8 overlay_mode;
	u8 gpo;
	u8 irq_enable;
};

/* A pixel, as the chip addresses it. */
struct ra8875_point {
	u16 x;
	u16 y;
	u8 layer;
};

static inline struct ra8875 *to_ra8875(struct bte_device *bte)
{
	return bte->priv;
}

static inline bool ra8875_has_two_layers(struct bte_device *bte)
{
	return bte->caps.ram_size > bte->caps.layer_size;
}

static inline struct ra8875_point ra8875_locate(struct bte_device *bte, const struct bte_pos *pos)
{
	return (struct ra8875_point) {
		.x = pos->x,
		.y = bte_chip_row(bte, pos),
		.layer = pos->addr / bte->caps.layer_size,
	};
}

static inline bool ra8875_polls_fifo(struct bte_device *bte)
{
	return to_ra8875(bte)->poll_fifo && !bte->bus->write_only;
}

/* ra8875_accel.c */
extern const struct bte_accel_funcs ra8875_accel_funcs;

/* ra8875_clock.c */
int ra8875_clock_init(struct bte_device *bte);
void ra8875_clock_slow_bus(struct bte_device *bte);
void ra8875_clock_start(struct bte_device *bte);
void ra8875_clock_stop(struct bte_device *bte);
bool ra8875_clock_is_set(struct bte_device *bte);
void ra8875_clock_fast_bus(struct bte_device *bte);

/* ra8875_display.c */
extern const struct bte_timing_limits ra8875_timing_limits;
int ra8875_display_init(struct bte_device *bte);
void ra8875_display_configure(struct bte_device *bte);
void ra8875_set_display(struct bte_device *bte, bool on);
void ra8875_show(struct bte_device *bte, const struct bte_pos *pos);
void ra8875_set_overlay(struct bte_device *bte, unsigned int index,
			const struct bte_window *window);
const char *ra8875_check_mix(struct bte_device *bte, const struct bte_window *window);
void ra8875_set_cursor(struct bte_device *bte, const struct bte_cursor *cursor, bool load);

/* ra8875_engine.c */
int ra8875_engine_init(struct bte_device *bte);
int ra8875_engine_set_costs(struct bte_device *bte);
void ra8875_engine_configure(struct bte_device *bte);
void ra8875_set_color(struct bte_device *bte, u8 reg, u32 pixel);
void ra8875_set_target(struct bte_device *bte, u8 target);
void ra8875_set_window(struct bte_bus *bus, u16 x, u16 y, u16 width, u16 height);
void ra8875_set_corner(struct bte_device *bte, u8 reg, const struct bte_op *op,
		       const struct bte_pos *pos, u8 code);
void ra8875_wait_for_fifo(struct bte_device *bte);
void ra8875_open_window(struct bte_device *bte, const struct bte_op *op);
void ra8875_start_blitter(struct bte_device *bte, const struct bte_op *op, u8 code, u8 rop);
unsigned int ra8875_draw(struct bte_device *bte, const struct bte_op *op);

/* ra8875_irq.c */
void ra8875_irq_configure(struct bte_device *bte);
void ra8875_irq_enable(struct bte_device *bte, u8 sources, bool enable);
u8 ra8875_irq_flags(struct bte_device *bte);
bool ra8875_service(struct bte_device *bte);

/* ra8875_panel.c */
extern const struct videomode ra8875_vs48272m50_timing;
int ra8875_default_timing(struct bte_device *bte);
int ra8875_legacy_init(struct bte_device *bte);

/* ra8875_pins.c, ra8875_power.c and ra8875_pwm.c */
void ra8875_pins_configure(struct bte_device *bte);
int ra8875_pins_add(struct bte_device *bte);
int ra8875_power_add(struct bte_device *bte);
int ra8875_pwm_add(struct bte_device *bte);

/* ra8875_read.c */
int ra8875_read_init(struct bte_device *bte);
void ra8875_read_calibrate(struct bte_device *bte);
bool ra8875_read_try_bursts(struct bte_device *bte);
unsigned int ra8875_read(struct bte_device *bte, const struct bte_op *op);

/* ra8875_start.c */
int ra8875_start(struct bte_device *bte);
bool ra8875_is_running(struct bte_device *bte);
int ra8875_check(struct bte_device *bte);
int ra8875_resync(struct bte_device *bte, bool cut_short);

/* ra8875_touch.c */
bool ra8875_has_touch(struct bte_device *bte);
int ra8875_touch_add(struct bte_device *bte);
void ra8875_touch_configure(struct bte_device *bte);
void ra8875_touch_prepare_sleep(struct bte_device *bte, bool wakes);
void ra8875_touch_interrupt(struct bte_device *bte);

#endif
