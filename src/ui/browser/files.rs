//! Reads many files at once, from a drop or from an input, and fetches the site's own.

use gloo::file::futures::read_as_bytes;
use gloo::utils::window;
use js_sys::{Array, Promise};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DataTransfer, FileList};

use super::{call, property, settled};
use crate::error::{Error, Result, bail};
use crate::grading::files::{File, MOST_UNPACKED_BYTES, is_hidden, too_large};

/// The result of a method that takes one callback for success, and one for failure.
async fn called_back(object: &JsValue, method: &str) -> Option<JsValue> {
    let promise = Promise::new(&mut |resolve, reject| {
        if call(object, method, &[resolve.into(), reject.clone().into()]).is_none() {
            _ = reject.call0(&JsValue::NULL);
        }
    });
    settled(Some(promise.into())).await
}

async fn read(path: String, file: Option<JsValue>) -> File {
    let bytes = match file.and_then(|it| it.dyn_into::<web_sys::File>().ok()) {
        None => Err(Error::new("the browser cannot read it")),
        Some(file) if file.size() > MOST_UNPACKED_BYTES as f64 => {
            Err(too_large(MOST_UNPACKED_BYTES))
        }
        Some(file) => read_as_bytes(&file.into())
            .await
            .map_err(|it| Error::new(format!("cannot read it: {it}"))),
    };
    File { path, bytes }
}

/// A drop's items can be asked for only while its event lasts. A folder is an entry, and all else a file.
pub fn dropped(data: &DataTransfer) -> Vec<JsValue> {
    let items = Array::from(&property(data, "items")).to_vec().into_iter();
    let taken = items.filter_map(|item| {
        let entry = call(&item, "webkitGetAsEntry", &[]);
        entry
            .filter(|it| property(it, "isDirectory").is_truthy())
            .or(call(&item, "getAsFile", &[]))
    });
    taken.filter(JsValue::is_truthy).collect()
}

pub fn chosen(files: &FileList) -> Vec<JsValue> {
    Array::from(files).to_vec()
}

/// Those files, and all below those folders, in the order of their paths.
pub async fn read_all(mut pending: Vec<JsValue>) -> Vec<File> {
    let mut files = Vec::new();
    while let Some(item) = pending.pop() {
        let paths =
            ["fullPath", "webkitRelativePath", "name"].map(|it| property(&item, it).as_string());
        let path = paths
            .into_iter()
            .flatten()
            .find(|it| !it.is_empty())
            .unwrap_or_default();
        let path = path.trim_start_matches('/').to_owned();
        if path.split('/').any(is_hidden) {
            continue;
        } else if let Some(reader) = call(&item, "createReader", &[]) {
            // A reader gives its entries in batches, and then an empty one.
            while let Some(batch) = called_back(&reader, "readEntries")
                .await
                .map(|it| Array::from(&it))
                && batch.length() > 0
            {
                pending.extend(batch);
            }
        } else if property(&item, "isFile").is_truthy() {
            files.push(read(path, called_back(&item, "file").await).await);
        } else {
            files.push(read(path, Some(item)).await);
        }
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    files
}

/// The text of a file in the page's own folder. The site is asked whether a cached copy is still current.
pub async fn fetch(path: &str) -> Result<String> {
    let options = js_sys::JSON::parse(r#"{"cache":"no-cache"}"#).unwrap_or_default();
    let Some(response) = settled(call(&window(), "fetch", &[path.into(), options])).await else {
        bail!("the site cannot be reached");
    };
    if !property(&response, "ok").is_truthy() {
        bail!(
            "the site has no such file (status {})",
            property(&response, "status").as_f64().unwrap_or_default()
        );
    }
    let text = settled(call(&response, "text", &[])).await;
    text.and_then(|it| it.as_string())
        .ok_or_else(|| Error::new("its download broke off"))
}
