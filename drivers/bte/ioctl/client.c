// SPDX-License-Identifier: GPL-2.0
/* An open file, to which jobs and surfaces are charged. */
#include <linux/slab.h>

#include <drm/drm_file.h>

#include "ioctl.h"

static void bte_client_release(struct kref *ref)
{
	kfree(container_of(ref, struct bte_client, ref));
}

void bte_client_put(struct bte_client *client)
{
	kref_put(&client->ref, bte_client_release);
}

int bte_client_open(struct drm_device *drm, struct drm_file *file)
{
	struct bte_client *client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	struct bte_device *bte = to_bte(drm);

	if (!client)
		return -ENOMEM;
	kref_init(&client->ref);
	client->context = dma_fence_context_alloc(1);

	/* Or a stream of new files would always go first. */
	mutex_lock(&bte->lock);
	client->turn = bte->turn;
	mutex_unlock(&bte->lock);

	file->driver_priv = client;
	return 0;
}

void bte_client_close(struct drm_device *drm, struct drm_file *file)
{
	struct bte_client *client = file->driver_priv;

	WRITE_ONCE(client->closed, true);
	bte_client_put(client);
}
