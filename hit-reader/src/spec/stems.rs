//! What each type of the file is called in the output, and what stands for it in generated names.

use std::collections::{HashMap, HashSet};

use crate::scope::{DefinitionId, World};

pub(crate) struct Stems(HashMap<DefinitionId, Naming>);

pub(super) struct Naming {
    /// Its name, with the modules around it if it has a namesake.
    pub name: String,
    pub stem: String,
    is_chosen: bool,
}

impl Stems {
    /// `all` are the types of the file. Those in the `wanted` blocks get distinct stems.
    pub fn new(
        world: &World,
        all: &[DefinitionId],
        wanted: &[DefinitionId],
        chosen: &[(String, String)],
    ) -> Self {
        let is_wanted = |data: &&DefinitionId| {
            world.data(**data).is_some_and(|data| wanted.contains(&data.block))
        };
        let outermost = all
            .iter()
            .filter(is_wanted)
            .map(|&data| &world.definitions[data])
            .filter(|data| data.path.is_empty());
        let mut seen: HashSet<&str> = outermost.map(|data| data.name.text).collect();
        let (mut namings, mut stems) = (HashMap::new(), HashSet::new());
        for data in all {
            let has_namesake = !seen.insert(world.definitions[*data].name.text);
            let [short, qualified] = world.names_of(*data);
            let choice = [&qualified, &short]
                .into_iter()
                .find_map(|name| chosen.iter().rfind(|(chosen, _)| chosen == name));
            let name = if has_namesake { qualified.replace('.', "-") } else { short };
            let mut stem = choice.map_or_else(|| name.replace('_', ""), |(_, stem)| stem.clone());
            while choice.is_none() && is_wanted(&data) && !stems.insert(stem.clone()) {
                stem.push('′');
            }
            namings.insert(*data, Naming { name, stem, is_chosen: choice.is_some() });
        }
        Self(namings)
    }

    pub(super) fn of(&self, data: DefinitionId) -> Option<&Naming> {
        self.0.get(&data)
    }

    /// The types of these blocks whose names run into the prefix, as in `foldeven`.
    pub fn lower_case(&self, world: &World, blocks: &[DefinitionId]) -> Vec<String> {
        let is_read =
            |data: DefinitionId| world.data(data).is_some_and(|data| blocks.contains(&data.block));
        let runs_in = |naming: &Naming| {
            !naming.is_chosen && naming.stem.starts_with(|c: char| c.is_ascii_lowercase())
        };
        let mut types: Vec<DefinitionId> = self
            .0
            .iter()
            .filter(|(data, naming)| is_read(**data) && runs_in(naming))
            .map(|(data, _)| *data)
            .collect();
        types.sort_unstable();
        types.into_iter().map(|data| world.definitions[data].name.text.into()).collect()
    }
}
