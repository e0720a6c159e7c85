//! A map for a handful of entries. Each type of `BTreeMap` adds over 1 KB to the page's download.

/// Entries in order of key. Adding or removing one moves all those after it.
pub struct SmallMap<K, V>(Vec<(K, V)>);

impl<K, V> Default for SmallMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> SmallMap<K, V> {
    /// Where the key is, or else where it belongs.
    fn place(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(key))
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.place(key).ok()?].1)
    }

    /// The key's value, which is `value` only if it had none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let place = self.place(&key).unwrap_or_else(|place| {
            self.0.insert(place, (key, value));
            place
        });
        &mut self.0[place].1
    }

    pub fn into_keys(self) -> impl Iterator<Item = K> {
        self.0.into_iter().map(|(key, _)| key)
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl<K: Ord, V> SmallMap<K, V> {
    pub fn insert(&mut self, key: K, value: V) {
        match self.place(&key) {
            Ok(place) => self.0[place].1 = value,
            Err(place) => self.0.insert(place, (key, value)),
        }
    }

    pub fn remove(&mut self, key: &K) {
        if let Ok(place) = self.place(key) {
            self.0.remove(place);
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.0.iter().map(|(key, _)| key)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.0.iter().map(|(_, value)| value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_has_one_value_and_keys_stay_in_order() {
        let mut map = SmallMap::default();
        for (key, value) in [(3, 'a'), (1, 'b'), (2, 'c'), (3, 'd')] {
            map.insert(key, value);
        }
        map.remove(&2);
        map.remove(&7);
        assert_eq!(*map.get_or_insert(1, 'e'), 'b');
        assert_eq!(*map.get_or_insert(0, 'f'), 'f');
        assert_eq!([map.get(&2), map.get(&3)], [None, Some(&'d')]);
        assert_eq!(map.values().collect::<String>(), "fbd");
        assert_eq!(map.into_keys().collect::<Vec<_>>(), [0, 1, 3]);
    }
}
