hit::hit! {
    data D { c:
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D ->
        D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D -> D }
}

fn main() {}
