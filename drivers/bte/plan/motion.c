// SPDX-License-Identifier: GPL-2.0
/*
 * Finds by how much content has moved.
 *
 * Patches of the sample cells go into a hash table, as anchors. The old picture
 * is then hashed at every column, but only at every eighth row: each sample has
 * anchors on eight rows in succession, so one of them is met whatever the
 * offset. Each meeting is a vote, and the leading offsets are tried on pixels.
 */
#include <linux/string.h>

#include "hash.h"
#include "plan.h"

#define ROW_STRIDE	8
#define PATCH_HEIGHT	9
#define PATCH_WORDS	6
#define BUCKET_BITS	11
#define BALLOT_BITS	8
/* An anchor that matches all over the place says little. */
#define VOTES_PER_ANCHOR 16
#define CANDIDATES	8

struct anchor {
	u32 hash;
	s16 x, y;
	u32 votes_left;
};

struct ballot {
	struct plan_offset offset;
	u32 votes;
};

/* A bucket holds the index of an anchor. Anchor 0 is never used. */
struct plan_search {
	u16 buckets[1 << BUCKET_BITS];
	struct anchor anchors[1 + MAX_SAMPLES * ROW_STRIDE];
	struct ballot ballots[1 << BALLOT_BITS];
};

/* Where the words that stand for a patch lie, in bytes from its top left corner. */
struct patch {
	long words[PATCH_WORDS];
};

size_t plan_search_size(void)
{
	return sizeof(struct plan_search);
}

static struct patch patch_shape(const struct plan_image *image)
{
	long pitch = image->pitch, last = CELL * image->cpp - sizeof(u64);
	long third = last / image->cpp / 3 * image->cpp;

	return (struct patch){ { 0, 2 * pitch + last, 3 * pitch + third, 5 * pitch + last - third,
				 6 * pitch, (PATCH_HEIGHT - 1) * pitch + last } };
}

static __always_inline u32 patch_hash(const struct patch *patch, const u8 *corner)
{
	u64 hash = 0;

#pragma GCC unroll 6
	for (int i = 0; i < PATCH_WORDS; i++)
		hash = plan_hash_add(hash, plan_word(corner + patch->words[i]));
	return plan_hash_end(hash);
}

static bool patch_is_flat(const struct patch *patch, const u8 *corner)
{
	for (int i = 1; i < PATCH_WORDS; i++)
		if (plan_word(corner + patch->words[i]) != plan_word(corner))
			return false;
	return true;
}

static void drop_anchors(struct bte_plan *plan)
{
	struct patch patch = patch_shape(&plan->frame);
	struct plan_search *search = plan->search;
	int count = 0;

	memset(search->buckets, 0, sizeof(search->buckets));
	for (int i = 0; i < plan->update.sample_count; i++) {
		struct plan_rect bounds = plan->update.samples[i]->bounds;

		for (int y = bounds.y1; y < bounds.y1 + ROW_STRIDE; y++) {
			const u8 *corner = plan_pixel(&plan->frame, bounds.x1, y);
			u32 hash = patch_hash(&patch, corner);

			if (patch_is_flat(&patch, corner))
				continue;
			count++;
			search->anchors[count] = (struct anchor){ hash, bounds.x1, y,
								  VOTES_PER_ANCHOR };
			search->buckets[hash >> (32 - BUCKET_BITS)] = count;
		}
	}
}

/* Offsets that share a ballot wear each other down, and the commonest is left. */
static noinline void vote(struct plan_search *search, struct anchor *anchor, int x, int y)
{
	struct plan_offset offset = { x - anchor->x, y - anchor->y };
	u32 hash = plan_hash_end((u32)(u16)offset.dx << 16 | (u16)offset.dy);
	struct ballot *ballot = &search->ballots[hash >> (32 - BALLOT_BITS)];

	if (!--anchor->votes_left)
		search->buckets[anchor->hash >> (32 - BUCKET_BITS)] = 0;
	if (!offset.dx && !offset.dy)
		return;

	if (!ballot->votes)
		ballot->offset = offset;
	if (ballot->offset.dx == offset.dx && ballot->offset.dy == offset.dy)
		ballot->votes++;
	else
		ballot->votes--;
}

static noinline void scan_row(struct bte_plan *plan, int x1, int x2, int y)
{
	const u8 *corner = plan_pixel(&plan->shown, x1, y);
	struct patch patch = patch_shape(&plan->shown);
	struct plan_search *search = plan->search;
	long cpp = plan->shown.cpp;

	for (int x = x1; x < x2; x++, corner += cpp) {
		u32 hash = patch_hash(&patch, corner);
		unsigned int index = search->buckets[hash >> (32 - BUCKET_BITS)];

		if (unlikely(index) && search->anchors[index].hash == hash)
			vote(search, &search->anchors[index], x, y);
	}
}

static void scan(struct bte_plan *plan, struct plan_rect rect)
{
	int x2 = min_t(int, rect.x2, plan->config.width - CELL + 1);
	int y2 = min_t(int, rect.y2, plan->config.height - PATCH_HEIGHT + 1);

	for (int y = rect.y1; y < y2; y += ROW_STRIDE)
		scan_row(plan, rect.x1, x2, y);
}

/* What has moved away has nearly always left a change behind, so only dirty cells are read. */
static void hold_vote(struct bte_plan *plan)
{
	struct plan_rect run = RECT_NONE;
	struct plan_cell *cell;

	drop_anchors(plan);
	memset(plan->search->ballots, 0, sizeof(plan->search->ballots));
	plan_for_each_cell(cell, plan, plan->update.dirty) {
		if (rect_empty(cell->dirty) || cell->was_solid)
			continue;
		if (run.x2 != cell->bounds.x1 || run.y1 != cell->bounds.y1) {
			scan(plan, run);
			run = RECT_NONE;
		}
		run = rect_union(run, cell->bounds);
	}
	scan(plan, run);
}

/* Fills @leaders with the ballots that have most votes, best first. */
static void find_leaders(const struct plan_search *search, struct ballot *leaders)
{
	for (int i = 0; i < 1 << BALLOT_BITS; i++) {
		int place = CANDIDATES - 1;

		if (search->ballots[i].votes <= leaders[place].votes)
			continue;
		for (; place && leaders[place - 1].votes < search->ballots[i].votes; place--)
			leaders[place] = leaders[place - 1];
		leaders[place] = search->ballots[i];
	}
}

/* Takes out the leader that explains most of the samples that are still dirty. */
static struct ballot *take_best(const struct bte_plan *plan, struct ballot *leaders)
{
	struct ballot *best = NULL;
	int most = 1;

	for (int i = 0; i < CANDIDATES; i++) {
		int matches;

		if (leaders[i].votes < 2)
			continue;
		matches = plan_match_samples(plan, &plan->shown, leaders[i].offset);
		if (matches > most) {
			most = matches;
			best = &leaders[i];
		}
	}
	if (best)
		best->votes = 0;
	return best;
}

void plan_find_moves(struct bte_plan *plan)
{
	struct plan_update *update = &plan->update;
	struct ballot leaders[CANDIDATES] = {};

	if (!update->sample_count || !plan_has_op(plan, BTE_OP_COPY))
		return;

	/* Scrolling tends to go on as it did, which spares the search. */
	if (plan_match_samples(plan, &plan->shown, plan->last_move) * 4 >
	    update->sample_count * 3 && plan_try_move(plan, plan->last_move))
		return;

	hold_vote(plan);
	find_leaders(plan->search, leaders);
	for (int tries = 0; tries < MAX_MOVES && !update->slides; tries++) {
		const struct ballot *best = take_best(plan, leaders);

		if (!best)
			break;
		if (plan_try_move(plan, best->offset) && update->moves == 1)
			plan->last_move = best->offset;
	}
}
