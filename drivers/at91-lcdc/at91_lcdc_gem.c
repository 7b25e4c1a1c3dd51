// SPDX-License-Identifier: GPL-2.0
/* GEM DMA buffers whose mappings outlive the device, where the helper's would raise SIGBUS. */
#include <linux/mm.h>
#include <linux/slab.h>

#include <drm/drm_gem_dma_helper.h>

#include "at91_lcdc.h"

/* Only drm_dev_unplug() leads here. On these SoCs a DMA address is a physical one. */
static vm_fault_t map_again(struct vm_fault *vmf)
{
	struct drm_gem_object *object = vmf->vma->vm_private_data;
	unsigned long first = PHYS_PFN(to_drm_gem_dma_obj(object)->dma_addr);

	if (is_cow_mapping(vmf->vma->vm_flags) || vmf->pgoff >= object->size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;
	return vmf_insert_pfn(vmf->vma, vmf->address, first + vmf->pgoff);
}

static const struct vm_operations_struct vm_ops = {
	.open = drm_gem_vm_open,
	.close = drm_gem_vm_close,
	.fault = map_again,
};

static const struct drm_gem_object_funcs object_funcs = {
	.free = drm_gem_dma_object_free,
	.print_info = drm_gem_dma_object_print_info,
	.get_sg_table = drm_gem_dma_object_get_sg_table,
	.vmap = drm_gem_dma_object_vmap,
	.mmap = drm_gem_dma_object_mmap,
	.vm_ops = &vm_ops,
};

struct drm_gem_object *at91_lcdc_gem_create_object(struct drm_device *drm, size_t size)
{
	struct drm_gem_dma_object *buffer = kzalloc(sizeof(*buffer), GFP_KERNEL);

	if (!buffer)
		return ERR_PTR(-ENOMEM);
	buffer->base.funcs = &object_funcs;
	return &buffer->base;
}
