%%
error "error"
warning "warning"
\. "."
[ ] ;
