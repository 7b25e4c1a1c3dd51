// SPDX-License-Identifier: GPL-2.0
/* Which controls are armed, which animations run, and how many the firmware has room for. */
#include "panel.h"

static const struct kind {
	const char *name;
	unsigned int room;	/* 0: no limit is known */
} kinds[] = {
	[LTP_BUTTONS] = { "buttons", 20 },
	[LTP_AREAS] = { "areas", 10 },
	[LTP_SWIPES] = { "swipes" },
	[LTP_SLIDERS] = { "sliders" },
	[LTP_RINGS] = { "ring_sliders" },
	[LTP_PAGES] = { "sliding_pages" },
	[LTP_KEYPADS] = { "keypads" },
	[LTP_KEYBOARDS] = { "keyboards" },
	[LTP_LOOPS] = { "loops", 4 },
	[LTP_GIFS] = { "gifs", 4 },
	[LTP_POPUPS] = { "popups" },
	[LTP_SCROLLS] = { "scrolls" },
	[LTP_BARS] = { "bars", 8 },
	[LTP_NUMBERS] = { "numbers", 10 },
	[LTP_COLOUR_NUMBERS] = { "colour_numbers", 10 },
	[LTP_FONT_FIELDS] = { "text fields", 30 },
};

static const struct kind *find_kind(enum ltp_kind kind)
{
	return &kinds[kind < LTP_FONT_FIELDS ? kind : LTP_FONT_FIELDS];
}

const char *ltp_kind_name(enum ltp_kind kind)
{
	return find_kind(kind)->name;
}

void ltp_add_row(struct ltp *panel, enum ltp_kind kind, u8 row)
{
	unsigned int room = find_kind(kind)->room;
	unsigned int i, others = 0;

	for (i = 0; i < 256; i++)
		others += i != row && ltp_has_row(panel, kind, i);
	if (room && others >= room)
		sim_violation(&panel->chip, "command %02X: more than %u %s in use",
			      panel->request.body[0], room, ltp_kind_name(kind));
	else
		panel->ram.rows[kind][row / 32] |= BIT(row % 32);
}

void ltp_remove_rows(struct ltp *panel, enum ltp_kind kind)
{
	memset(panel->ram.rows[kind], 0, sizeof(panel->ram.rows[kind]));
}

/* A full-screen picture or filled rectangle, of which the host hears nothing. */
void ltp_cover_screen(struct ltp *panel)
{
	static const enum ltp_kind lost[] = {
		LTP_BUTTONS, LTP_AREAS, LTP_SWIPES, LTP_LOOPS, LTP_GIFS, LTP_POPUPS, LTP_SCROLLS,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lost); i++)
		ltp_remove_rows(panel, lost[i]);
	panel->ram.finger.down = false;
}
