//! Reads every record as a `StringRecord`, which checks UTF-8 and field counts. Prints records and errors.
fn main() {
    let path = std::env::args().nth(1).expect("usage: rust-csv-peer FILE");
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .buffer_capacity(128 * 1024)
        .from_path(path)
        .expect("cannot open the file");
    let mut record = csv::StringRecord::new();
    let (mut records, mut errors) = (0u64, 0u64);
    loop {
        match reader.read_record(&mut record) {
            Ok(true) => {}
            Ok(false) => break,
            Err(_) => errors += 1,
        }
        records += 1;
    }
    println!("{records} {errors}");
}
