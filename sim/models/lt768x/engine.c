// SPDX-License-Identifier: GPL-2.0
/*
 * What the BTE, shapes, text and DMA share: one task at a time, and the write
 * FIFO. A task changes RAM at once, and then stays busy for its modelled time.
 */
#include "chip.h"

#define CORRUPTION	0x08

u64 lt_engine_ns(const struct lt768x *lt, u64 pixels)
{
	return div_u64(pixels * SIM_SECOND, lt_option(lt, LT_ENGINE_PIXELS_PER_SECOND));
}

void lt_hang(struct lt768x *lt, enum lt_task task)
{
	sim_trace(&lt->chip, "engine hangs");
	lt->engine.task = task;
	lt->engine.hung = true;
	lt_set_timer(lt, LT_TIMER_ENGINE, SIM_NEVER);
}

/* False if the option @fault makes the task hang instead. */
bool lt_begin_task(struct lt768x *lt, enum lt_task task, enum lt_option fault)
{
	lt->engine.task = task;
	lt->engine.corruption = lt_option(lt, fault) == LT_DRAWS_WRONGLY ? CORRUPTION : 0;
	if (lt_option(lt, fault) == LT_HANGS)
		lt_hang(lt, task);
	return !lt->engine.hung;
}

void lt_run_task(struct lt768x *lt, u64 ns)
{
	sim_engine_op(&lt->chip, ns);
	lt_set_timer(lt, LT_TIMER_ENGINE, lt->chip.now + ns);
}

void lt_task_done(struct lt768x *lt)
{
	bool silent = lt->engine.task == LT_TASK_TEXT;

	lt->engine.task = LT_IDLE;
	if (!silent)
		lt_raise(lt, INT_ENGINE);
}

void lt_stop_engine(struct lt768x *lt)
{
	lt->engine = (struct lt_engine){};
	lt->bte.hungry = false;
	lt_set_timer(lt, LT_TIMER_ENGINE, SIM_NEVER);
}

/* Full means that a further 16-bit cycle might not fit. */
bool lt_fifo_full(const struct lt768x *lt)
{
	return lt->engine.fifo_empty_at >
	       lt->chip.now + (LT_FIFO_BYTES - 2ULL) * lt->engine.fifo_byte_ns;
}

/* Queues a byte that takes @ns to drain. False if it is lost. */
bool lt_fifo_put(struct lt768x *lt, u32 ns)
{
	struct lt_engine *engine = &lt->engine;
	u64 now = lt->chip.now, empty_at = max(engine->fifo_empty_at, now);

	engine->fifo_byte_ns = empty_at > now ? max(engine->fifo_byte_ns, ns) : ns;
	if (empty_at > now + (LT_FIFO_BYTES - 1ULL) * engine->fifo_byte_ns)
		return false;
	engine->fifo_empty_at = empty_at + ns;
	return true;
}

void lt_fill_row(struct lt768x *lt, u32 address, u32 pixels, u32 bytes, u32 raw)
{
	u32 size = pixels * bytes;

	raw ^= lt->engine.corruption;
	if (pixels < 8 || !lt_contiguous(lt, address, size)) {
		for (; pixels--; address += bytes)
			lt_store(lt, address, bytes, raw);
		return;
	}
	lt_store(lt, address, bytes, raw);
	for (u32 done = bytes; done < size; done *= 2)
		memcpy(lt->chip.ram + address + done, lt->chip.ram + address,
		       min(done, size - done));
}
