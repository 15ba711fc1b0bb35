import { useRef, useState } from 'react';
import { LightboxGallery } from 'lazylens/lightbox';
import { BrowserRouter, Link, Route, Routes, useNavigate, useSearchParams } from 'react-router';

function Album({ images, isControlled, ...props }) {
  const navigate = useNavigate();
  const [search, setSearch] = useSearchParams();
  const controller = useRef();
  const [items] = useState(() => images.map((image) => ({ ...image, caption: <Link to="?page=shop">Buy</Link> })));
  function edit() {
    controller.current.close();
    navigate('?page=shop');
  }
  const buttons = [
    <button key="edit" onClick={edit}>
      Edit
    </button>,
    <button key="sort" onClick={() => setSearch({ page: 'album', sort: 'new' }, { replace: true })}>
      Sort
    </button>,
    'close',
  ];
  const controlled = isControlled && {
    open: search.get('photo'),
    onOpenChange: (photo) => setSearch({ page: 'album', ...(photo && { photo }) }, { replace: search.has('photo') }),
  };
  return (
    <LightboxGallery
      id="gallery"
      captions="none"
      images={items}
      lightbox={{ controller: { ref: controller }, toolbar: { buttons } }}
      {...controlled}
      {...props}
    />
  );
}

function Pages(props) {
  const page = useSearchParams()[0].get('page') ?? 'home';
  return (
    <>
      <h1>{page}</h1>
      {page === 'home' && <Link to="?page=album">Album</Link>}
      {page === 'album' && <Album {...props} />}
    </>
  );
}

export const Site = (props) => (
  <BrowserRouter>
    <Routes>
      <Route path="*" element={<Pages {...props} />} />
    </Routes>
  </BrowserRouter>
);
