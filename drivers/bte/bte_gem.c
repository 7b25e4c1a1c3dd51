// SPDX-License-Identifier: GPL-2.0
/* Ordinary buffers: shmem objects, with a repair for the one behind /dev/fb0. */

#include <linux/pagemap.h>
#include <linux/pagevec.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

#include "bte_core.h"

/*
 * Until Linux 6.14, fbdev's deferred I/O overwrites the mapping of each page that
 * a program has touched. Truncating the shmem file would then never end.
 */
static void bte_gem_restore_mapping(struct address_space *mapping)
{
	struct folio_batch batch;
	pgoff_t next = 0;
	unsigned int i;

	folio_batch_init(&batch);
	while (filemap_get_folios(mapping, &next, ULONG_MAX, &batch)) {
		for (i = 0; i < folio_batch_count(&batch); i++) {
			struct folio *folio = batch.folios[i];

			folio_lock(folio);
			if (xa_load(&mapping->i_pages, folio->index) == folio)
				folio->mapping = mapping;
			folio_unlock(folio);
		}
		folio_batch_release(&batch);
	}
}

static void bte_gem_free(struct drm_gem_object *object)
{
	/* An imported buffer has no file. */
	if (object->filp)
		bte_gem_restore_mapping(object->filp->f_mapping);
	drm_gem_shmem_object_free(object);
}

static const struct drm_gem_object_funcs bte_gem_funcs = {
	.free = bte_gem_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.mmap = drm_gem_shmem_object_mmap,
	.vm_ops = &drm_gem_shmem_vm_ops,
};

struct drm_gem_object *bte_gem_create_object(struct drm_device *drm, size_t size)
{
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	shmem->base.funcs = &bte_gem_funcs;
	return &shmem->base;
}
