// SPDX-License-Identifier: GPL-2.0
/*
 * Chip RAM. The first screenful is the mirror's. Stores are taken from the top
 * down, and the mirror may use whatever lies below the lowest of them.
 */

#include <linux/slab.h>

#include <drm/drm_managed.h>

#include "bte_core.h"

/* The end of the RAM that the mirror may use. */
u32 bte_ram_limit(struct bte_device *bte)
{
	struct drm_mm_node *lowest;
	u32 limit;

	mutex_lock(&bte->ram_lock);
	lowest = list_first_entry_or_null(drm_mm_nodes(&bte->ram), struct drm_mm_node, node_list);
	limit = lowest ? lowest->start : bte->caps.ram_size;
	mutex_unlock(&bte->ram_lock);
	return limit;
}

u32 bte_ram_free(struct bte_device *bte)
{
	u32 free = bte->caps.ram_size - bte_screen_bytes(bte);
	struct drm_mm_node *node;

	mutex_lock(&bte->ram_lock);
	drm_mm_for_each_node(node, &bte->ram)
		free -= node->size;
	mutex_unlock(&bte->ram_lock);
	return free;
}

/* The chip was reset. Copies of framebuffers are sent again; surfaces cannot be. */
void bte_ram_lose(struct bte_device *bte)
{
	struct bte_store *store;

	mutex_lock(&bte->ram_lock);
	list_for_each_entry(store, &bte->stores, link)
		WRITE_ONCE(store->lost, !store->copy);
	bte->borrower = NULL;
	mutex_unlock(&bte->ram_lock);
}

/* Whether bte_ram_lose() would lose anything for good. */
bool bte_ram_has_surfaces(struct bte_device *bte)
{
	struct bte_store *store;
	bool found = false;

	mutex_lock(&bte->ram_lock);
	list_for_each_entry(store, &bte->stores, link)
		found |= !store->copy && !READ_ONCE(store->lost);
	mutex_unlock(&bte->ram_lock);
	return found;
}

/* Take the screen's memory back from a surface. Returns whether one had it. */
bool bte_ram_reclaim_screen(struct bte_device *bte)
{
	bool borrowed;

	mutex_lock(&bte->ram_lock);
	borrowed = bte->borrower;
	if (borrowed)
		WRITE_ONCE(bte->borrower->lost, true);
	bte->borrower = NULL;
	mutex_unlock(&bte->ram_lock);
	return borrowed;
}

static int bte_store_place(struct bte_device *bte, struct bte_store *store, bool may_borrow)
{
	const struct bte_caps *caps = &bte->caps;
	u64 size = (u64)store->pos.pitch * store->height * store->pos.cpp;
	int ret;

	ret = drm_mm_insert_node_generic(&bte->ram, &store->node,
					 roundup((u32)size, caps->addr_align), caps->addr_align, 0,
					 DRM_MM_INSERT_HIGH);
	if (!ret) {
		store->pos.addr = store->node.start;
	} else if (may_borrow && !bte->borrower) {
		bte->borrower = store;
		bte->loans++;
		ret = 0;
	}
	return ret;
}

/**
 * bte_store_create() - Allocate an image, with whatever pixels were there
 * @bte: The device.
 * @width: In the panel's orientation, within &bte_caps.max_size.
 * @height: Likewise.
 * @cpp: Bytes a pixel.
 * @may_borrow: It is a screen, and may have the mirror's if nothing else is free.
 *
 * Return: The store, -ENOSPC or -ENOMEM.
 */
struct bte_store *bte_store_create(struct bte_device *bte, u32 width, u32 height, u8 cpp,
				   bool may_borrow)
{
	struct bte_store *store;
	int ret;

	store = kzalloc(sizeof(*store), GFP_KERNEL_ACCOUNT);
	if (!store)
		return ERR_PTR(-ENOMEM);

	kref_init(&store->ref);
	store->bte = bte;
	store->width = width;
	store->height = height;
	store->pos.pitch = roundup(width, bte->caps.pitch_align);
	store->pos.cpp = cpp;

	mutex_lock(&bte->ram_lock);
	ret = bte_store_place(bte, store, may_borrow);
	if (!ret)
		list_add(&store->link, &bte->stores);
	mutex_unlock(&bte->ram_lock);

	if (ret) {
		kfree(store);
		return ERR_PTR(ret);
	}
	return store;
}

static void bte_store_release(struct kref *ref)
{
	struct bte_store *store = container_of(ref, struct bte_store, ref);
	struct bte_device *bte = store->bte;
	bool borrowed;

	mutex_lock(&bte->ram_lock);
	list_del(&store->link);
	if (drm_mm_node_allocated(&store->node))
		drm_mm_remove_node(&store->node);
	borrowed = bte->borrower == store;
	if (borrowed)
		bte->borrower = NULL;
	mutex_unlock(&bte->ram_lock);

	if (borrowed)
		bte_worker_wake(bte);
	kvfree(store->copy);
	kfree(store);
}

void bte_store_put(struct bte_store *store)
{
	if (store)
		kref_put(&store->ref, bte_store_release);
}

void bte_layer_assign(struct bte_layer *to, const struct bte_layer *from)
{
	if (from->store)
		kref_get(&from->store->ref);
	bte_store_put(to->store);
	*to = *from;
}

static void bte_ram_release(struct drm_device *drm, void *unused)
{
	drm_mm_takedown(&to_bte(drm)->ram);
}

int bte_ram_init(struct bte_device *bte)
{
	u32 screen = bte_screen_bytes(bte);

	if (screen > bte->caps.ram_size)
		return dev_err_probe(bte->drm.dev, -ENOSPC,
				     "mode too large: %ux%u at %u bits needs %u KiB, the RAM has %u\n",
				     bte->timing.hactive, bte->timing.vactive, bte->cpp * 8,
				     screen / 1024, bte->caps.ram_size / 1024);

	/* drm_mm needs a range that is not empty; no image fits in one byte. */
	drm_mm_init(&bte->ram, screen, max(bte->caps.ram_size - screen, 1U));
	return drmm_add_action_or_reset(&bte->drm, bte_ram_release, NULL);
}
