// Before version 2, the package is the class itself.
export { default as NetCDFReader } from 'oldest-netcdfjs';
