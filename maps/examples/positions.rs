//! Reads one GeoJSON file from each line of the input, and prints its points and notes, or its refusal.

use barrier_cover_maps::read::{Context, Format};
use serde_json::json;

fn main() {
    for file in std::io::stdin().lines().map_while(Result::ok) {
        let answer = Format::Geojson.read(file.into_bytes(), &Context::default()).map(|map| {
            json!({"points": Vec::from_iter(map.points.iter().map(|point| point.at)), "notes": map.notes})
        });
        println!("{}", answer.unwrap_or_else(|error| json!({"refusal": error.to_string()})));
    }
}
