/* A node is given away, and another returned as owned, while readers may hold them. */
#include <linux/mutex.h>
#include <linux/rcupdate.h>

struct firmware_image {
	u32 version;
};

static struct firmware_image __rcu *loaded;
static DEFINE_MUTEX(loaded_mutex);

/* vcgen: gives image */
void image_release(struct firmware_image *image);

static struct firmware_image *unload(void)
{
	struct firmware_image *image;

	mutex_lock(&loaded_mutex);
	image = rcu_replace_pointer(loaded, NULL, true);
	mutex_unlock(&loaded_mutex);
	return image;
}

void image_drop(void)
{
	struct firmware_image *image = unload();

	if (image)
		image_release(image); // error: early-free
}

/* vcgen: returns owned */
struct firmware_image *image_steal(void)
{
	return unload(); // error: early-free
}
